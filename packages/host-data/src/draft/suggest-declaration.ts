import type { DeclarationInput } from "../map/declaration";
import { canDetach, declarePeople } from "./declare-people";
import { toDeclaration } from "./drafted";
import type { Link, Schema } from "./find-links";
import { holdsCredentials } from "./secrets";
import { surveySchema } from "./survey";

/**
 * Returns a function that gives the draft's declarations of one column, made to stand in a config that the draft
 * did not write.
 */
export function suggestDeclarations(
  schema: Schema,
  links: Link[],
  hasPlaceholder: boolean,
): (link: Link) => DeclarationInput[] {
  const survey = { ...surveySchema(schema, links), hasPlaceholder, roles: new Map() };
  return (link) => {
    const { child, column } = link;
    // Nobody is asked here, so a row is not deleted where emptying its column will do.
    const staysAnyway = canDetach(link) && !holdsCredentials(child);
    return declarePeople(survey, child)
      .filter(({ policies }) => policies.userColumn === column)
      .map((line) => {
        const { userColumn, holds, label, ...rest } = toDeclaration(line);
        const named = { table: child.name, userColumn, holds, label };
        const isDetached = staysAnyway && (rest.erase === "delete" || rest.erase === "keep");
        const detached = isDetached && ({ erase: "detach", reason: undefined, set: undefined } as const);
        return { ...named, ...rest, table: child.name, ...detached };
      });
  };
}
