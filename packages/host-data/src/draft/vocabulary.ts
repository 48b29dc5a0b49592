import { endsIn, hasWord, phraseOf, stemEndsIn, stemOf } from "./words";

// The catalogue gives a schema's shape. These are the conventions that give its meaning.

/** Columns that say whose a row is. */
export const namesOwner = stemEndsIn(
  "user|owner|author|member|customer|person|profile|account|actor|sender|poster|uid",
);

/** Columns that say who did something to a row, or whom it is about. */
export const namesMention = stemEndsIn(
  "(?:by|assigned to|assignee|approver|reviewer|moderator|granter|grantor|revoker|inviter|referrer|resolver|" +
    "updater|modifier|deleter|editor|manager|supervisor|impersonator|reported|target|mentioned|assigned|acting|" +
    "reply to|moved to|system|default|bot)" +
    "(?: (?:user|member|account|profile))?",
);

/** The reviewer of a document is a mention, but the reviewer of a review is its author. */
export const onlyMentions = (table: string, column: string): boolean =>
  namesMention(column) && stemOf(column) !== `${phraseOf(table).split(" ").at(-1)}er`;

export const namesRecipient = stemEndsIn("(?:to|recipient|receiver)(?: (?:user|member|account|profile))?");

/** Columns that hold a user even where no foreign key says so. */
export const namesUser = stemEndsIn(
  "user|owner|author|creator|actor|by|assignee|approver|reviewer|sender|inviter|poster|doer|uploader|uid",
);

/** Columns that are named for what someone does, such as `pusher_id`. Too vague to follow, but worth a question. */
export const namesAgent = stemEndsIn("[a-z]{3,}(?:er|or|ee)");
export const namesHandle = endsIn("username|user name|handle|screen name");

/** An id from another system. */
export const namesForeignId = hasWord("external|remote|provider|stripe|github|google|slack|legacy|old");

export const namesEmail = endsIn("email|email address|e mail");
export const namesConfirmation = hasWord("verified|confirmed|activated");
export const namesSendingAddress = hasWord("from|reply|support|smtp");

export const namesPersonalDetail = endsIn(
  "email|email address|name|username|nickname|phone|phone number|mobile|ip|ip address|user agent|address|" +
    "street|postal code|zip|signature|bio|avatar|avatar url|repr",
);
export const namesPlaceOrBirth = hasWord("birth|born|birthday|birthdate|dob|lat|lon|lng|latitude|longitude");
export const namesStoredFile = endsIn("(?:storage|s3|object|blob|file|avatar|image) (?:key|path)");

/** Tables that several people share. */
export const namesGroup = endsIn(
  "team|organi[sz]ation|org|workspace|company|tenant|group|circle|project|account|community|guild|channel|room|" +
    "space|club|household|conversation",
);
/** Groups in which people speak for themselves, so that what they write there stays theirs. */
export const namesForum = endsIn("community|guild|channel|room|conversation");
/** Rows that tie a person to a group without making them a member. */
export const namesInterest = endsIn(
  "mute|follow|subscription|watch|star|like|bookmark|favou?rite|pin|block|ban",
);
export const namesSharedStore = endsIn("bucket");
export const namesMembership = endsIn("member|membership|seat|collaborator|participant");

/** Rows that stay a person's own inside a team. */
export const namesOwnActivity = endsIn(
  "comment|remark|message|reply|reaction|vote|ballot|like|notification|preference|setting|favou?rite|bookmark|" +
    "star|subscription|view|visit|draft",
);

export const namesLog = endsIn("log|audit|trail|event|activity|history|version");
export const namesAccounting = endsIn(
  "payment|invoice|receipt|refund|charge|transaction|payout|ledger|ledger entry|credit note",
);
export const namesInvitation = hasWord("invite|invitation|waitlist|verification|subscriber");

/** Tables whose row is part of the row that points at it. */
export const namesPart = endsIn("address|avatar|portrait|image|photo|picture|blob|upload");

export const namesLabel = endsIn("name|slug|title|handle");
export const namesAmount = endsIn("credit|balance|point|quantity|qty|karma");
export const namesMark = endsIn("starred|favou?rite|favou?rited|pinned|bookmarked|admin|owner");
export const namesChoiceFlag = endsIn("default|primary|home|current|active|main|preferred|selected");
export const namesRole = endsIn("role|rank|access level");
export const namesPersonalKind = hasWord("personal|individual");

/** From the least power to the most. A role that is not here counts as the empty one. */
export const roleLadder = [
  "guest",
  "viewer|view|reader|read|readonly|observer",
  "member|user|commenter",
  "",
  "editor|edit|writer|write|contributor|developer",
  "manager|moderator|maintainer",
  "admin|administrator",
  "owner|superadmin",
].map((words) => hasWord(words));
