import { type Field, fieldOf, plainHeading, remembered } from "./headings";

const names: Field[] = ["name", "first", "last", "nickname"];
const standing: Field[] = ["blocked", "blockedUntil", "enabled", "status"];

/**
 * The objects that a nested value is read from, and which fields. People can edit their own traits and metadata, so
 * those never say that an address is verified. Any other object may be about someone else, such as a manager.
 */
const containers: [RegExp, Field[] | "all"][] = [
  [/^(fields|user|human|account|data|properties|(user)?attributes)$/, "all"],
  [/^(traits|profile|contact)$/, ["email", ...names, ...standing]],
  [/^((raw)?usermetadata|(user)?name)$/, names],
  [
    /^((raw)?appmetadata|metadata(admin|public)?|(private|public)metadata|custom(claims|attributes|data)|flags)$/,
    ["blocked", "blockedUntil"],
  ],
  [/^email$/, ["email", "verified"]],
];

const partsOfName: Record<string, Field> = {
  first: "first",
  given: "first",
  last: "last",
  family: "last",
  full: "name",
  formatted: "name",
};

/** The field that a column holds, whether it is a plain heading or a dotted path such as `traits.name.first`. */
export const fieldOfPath: (path: string) => Field | undefined = remembered((path) => {
  const whole = fieldOf(plainHeading(path));
  if (whole || !path.includes(".")) return whole;
  const parents = path.split(".").map(plainHeading);
  const leaf = parents.pop() ?? "";
  const field =
    (parents.at(-1) === "name" && Object.hasOwn(partsOfName, leaf) ? partsOfName[leaf] : undefined) ??
    fieldOf(leaf);
  const admits = (parent: string): boolean =>
    containers.some(
      ([pattern, fields]) => pattern.test(parent) && (fields === "all" || (field && fields.includes(field))),
    );
  return parents.every(admits) ? field : undefined;
});
