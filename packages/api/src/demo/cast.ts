/** Every address is under a domain that is reserved for examples, and every surname is a plant or a bird. */
export interface Character {
  name: string;
  email: string;
}

function named(name: string): Character {
  const mailbox = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll(" ", ".");
  return { name, email: `${mailbox}@example.com` };
}

export const cast = {
  lockedOut: named("Leo Larkspur"),
  ghost: named("Greta Goldcrest"),
  lapsedInvitee: named("Ivan Ironwood"),
  invitee: named("Nina Nettle"),
  unverified: named("Uma Umbrellabird"),
  bouncing: named("Boris Bunting"),
  leaving: named("Elsa Elderflower"),
  exporting: named("Xavi Foxglove"),
  suspended: named("Sam Stonechat"),
  cloned: named("Cleo Clover"),
  merged: named("Maya Marigold"),
  mergedAway: { name: "Maya M.", email: "maya@work.example" },
  merging: named("Omar Oriole"),
  mergingAway: { name: "Omar O.", email: "omar@work.example" },
  longName: {
    name: "Maximiliana Wilhelmina Featherington-Hollyhock von Schwarzwälder-Rotkehlchenhausen",
    email: "maximiliana.wilhelmina.featherington-hollyhock@accounts-payable.subsidiary.example.com",
  },
  rightToLeft: { name: "ليلى عبد الرحمن الياسمين", email: "layla.yasmin@example.com" },
} satisfies Record<string, Character>;

export const staff = {
  admin: { name: "Ada Avocet", email: "ada@team.example", role: "admin" },
  support: { name: "Sol Sparrow", email: "sol@team.example", role: "support" },
};

export const regulars: Character[] = [
  "Amara Aster",
  "Bruno Bramble",
  "Chloé Chervil",
  "Dev Dunlin",
  "Emeka Egret",
  "Farah Fennel",
  "Gus Godwit",
  "Hana Heron",
  "Inés Ibis",
  "Jonas Juniper",
  "Kenji Kestrel",
  "Lucía Linnet",
  "Mateo Myrtle",
  "Noor Nightjar",
  "Priya Plover",
  "Rosa Rowan",
  "Tomás Teasel",
  "Wen Wagtail",
].map(named);

/** What a person's browser calls itself, and the AAGUID of the provider that holds their passkey. */
export const devices = [
  {
    userAgent:
      "Mozilla/5.0 (iPhone; CPU iPhone OS 18_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.5 Mobile/15E148 Safari/604.1",
    aaguid: "fbfc3007-154e-4ecc-8c0b-6e020557d7bd",
  },
  {
    userAgent:
      "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Mobile Safari/537.36",
    aaguid: "ea9b8d66-4d01-1d21-3ce4-b6b48cb575d4",
  },
  {
    userAgent: "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0",
    aaguid: "bada5566-a7aa-401f-bd96-45619a55120d",
  },
];
