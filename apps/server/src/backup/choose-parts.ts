import { StartupError } from "../startup-error";
import { isEarlierQueue } from "./earlier-queue";
import { noteNeeds } from "./foresee-restore";
import type { Definition, Manifest } from "./manifest";
import { chooseExcluded, isOwn, type SchemaChoice, schemaIn, schemaOf } from "./scope";

export interface PartChoice extends SchemaChoice {
  /** Names of objects to leave out. A table takes its rows and its parts along. */
  skip?: string[];
}

export function schemasOf({ definitions }: Manifest): string[] {
  return definitions.filter(({ name }) => name.startsWith("schema ")).flatMap((each) => schemaOf(each) ?? []);
}

/** The part of a backup that is to be restored. */
export function chooseParts(manifest: Manifest, { skip = [], ...choice }: PartChoice): Manifest {
  const unknown = skip.find((name) => !manifest.definitions.some((definition) => definition.name === name));
  if (unknown !== undefined)
    throw new StartupError(
      `The backup has nothing named "${unknown}". A name reads like "table public.orders".`,
    );

  const excluded = chooseExcluded(schemasOf(manifest), choice);
  const isKept = (schema: string | null, table: string | null): boolean =>
    !excluded.includes(schema ?? "") &&
    !["table", "view", "materialized view"].some((kind) => skip.includes(`${kind} ${table}`));
  const isChosen = (each: Definition): boolean =>
    !skip.includes(each.name) && isKept(schemaOf(each), each.table) && (!choice.onlyKeyfold || isOwn(each));
  return {
    ...manifest,
    definitions: noteNeeds(manifest.definitions.filter(isChosen), excluded),
    tables: manifest.tables.filter(
      ({ name }) => isKept(schemaIn(name), name) || isEarlierQueue(name, manifest.tables),
    ),
    sequences: manifest.sequences.filter(
      ({ name, table }) => !skip.includes(`sequence ${name}`) && isKept(schemaIn(name), table),
    ),
    leftOut: [...manifest.leftOut, ...excluded.map((name) => `schema ${name}, as asked`), ...skip],
    partial: manifest.partial === true || choice.onlyKeyfold === true || excluded.length > 0,
    prerequisites: choice.onlyKeyfold ? [] : manifest.prerequisites,
  };
}
