import type { Inputs } from "../../../api";
import { localTime } from "../../../forms/local-time";
import type { Breach } from "./breach-view";

type BreachInput = Inputs["operator"]["breaches"]["notify"];

export const laterFields = [
  "consequences",
  "measures",
  "contact",
  "customerMessage",
  "delayReasons",
] as const;
export type TextName = "title" | "description" | "awareAt" | "recordCount" | (typeof laterFields)[number];

/** The form as it is typed. */
export interface Draft extends Record<TextName, string> {
  dataKinds: Breach["dataKinds"];
  scope: Breach["scope"] | "unchanged" | "add";
  customers: string;
}

export function draftOf(breach?: Breach): Draft {
  return {
    title: breach?.title ?? "",
    description: breach?.description ?? "",
    awareAt: localTime(breach ? new Date(breach.awareAt) : new Date()),
    dataKinds: breach?.dataKinds ?? [],
    scope: breach ? "unchanged" : "unknown",
    customers: "",
    recordCount: String(breach?.recordCount ?? ""),
    consequences: breach?.consequences ?? "",
    measures: breach?.measures ?? "",
    contact: breach?.contact ?? "",
    customerMessage: breach?.customerMessage ?? "",
    delayReasons: breach?.delayReasons ?? "",
  };
}

function affectedOf({ scope, customers }: Draft): BreachInput["affected"] {
  if (scope === "listed" || scope === "add")
    return { scope: "listed", customers: customers.split(/[\s,;]+/).filter(Boolean), add: scope === "add" };
  return { scope: scope === "everyone" ? scope : "unknown" };
}

export function inputOf(draft: Draft): BreachInput {
  return {
    title: draft.title,
    description: draft.description,
    awareAt: new Date(draft.awareAt).toISOString(),
    dataKinds: draft.dataKinds,
    affected: affectedOf(draft),
    recordCount: draft.recordCount.trim() ? Number(draft.recordCount) : null,
    ...Object.fromEntries(laterFields.map((name) => [name, draft[name].trim() || null])),
  };
}

/** Only what was edited, so that two operators working on different parts do not undo each other. */
export function changesOf(draft: Draft, original: Draft): Partial<BreachInput> {
  const edited = (name: string): boolean =>
    name === "affected"
      ? draft.scope !== "unchanged"
      : draft[name as keyof Draft] !== original[name as keyof Draft];
  return Object.fromEntries(Object.entries(inputOf(draft)).filter(([name]) => edited(name)));
}
