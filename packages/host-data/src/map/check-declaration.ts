import type { Declaration } from "./declaration";
import type { Column, TableShape } from "./read-catalogue";

const idTypes = ["uuid", "text", "varchar"];
const timeTypes = ["timestamptz", "timestamp", "date"];

/** What is wrong with a declaration, given the table as it really is. */
export function checkDeclaration(declaration: Declaration, shape: TableShape): string[] {
  const { userColumn, erase, scrub, retention } = declaration;
  const omitted = typeof declaration.export === "object" ? declaration.export.omit : [];
  const nulled = erase === "detach" ? [userColumn, ...scrub] : [];

  function check(name: string, objection: (column: Column) => string | false = () => false): string[] {
    const column = shape.columns.find((candidate) => candidate.name === name);
    if (!column) return [`it has no column "${name}"`];
    const problem = objection(column);
    return problem ? [`its column "${name}" ${problem}`] : [];
  }
  const ofType = (types: string[], holds: string) => (column: Column) =>
    !types.includes(column.baseType) && `is ${column.type}, which cannot hold ${holds}`;

  const problems = [
    ...check(userColumn, ofType(idTypes, "an account's id")),
    ...nulled.flatMap((name) =>
      check(
        name,
        ({ notNull, generated }) =>
          (notNull || generated) && 'cannot be set to null, as erase: "detach" needs',
      ),
    ),
    ...omitted.flatMap((name) => check(name)),
    ...(retention ? check(retention.column, ofType(timeTypes, "the time that retention counts from")) : []),
  ];
  return [...new Set(problems)];
}
