import type { ListedPerson } from "@keyfold/files";
import { api, type Outputs } from "../../../api";

type Result = Outputs["operator"]["invitations"]["createMany"]["results"][number];
export type JudgedPerson = ListedPerson & Omit<Result, "email">;

export const invitedOf = (judged: JudgedPerson[]): JudgedPerson[] =>
  judged.filter(({ outcome }) => outcome === "invited");

// Fifty rows fit one request even if each is cut only at this length, which is past what the server accepts.
const rowsPerCall = 50;
const longestCell = 300;

/** Sends a list in batches. Only addresses and names leave the browser, whatever else the file holds. */
export async function sendList(
  people: ListedPerson[],
  dryRun: boolean,
  onProgress: (share: number) => void,
): Promise<{ judged: JudgedPerson[]; auditId?: number }> {
  const judged: JudgedPerson[] = [];
  const seen = new Set<string>();
  let auditId: number | undefined;
  for (let start = 0; start < people.length; start += rowsPerCall) {
    onProgress(start / people.length);
    const batch = people.slice(start, start + rowsPerCall);
    const reply = await api.operator.invitations.createMany.mutate({
      people: batch.map(({ email, name }) => ({
        email: email.slice(0, longestCell),
        name: name?.slice(0, longestCell),
      })),
      dryRun,
    });
    auditId = reply.auditId;
    reply.results.forEach(({ email, outcome, problem }, at) => {
      const person = batch[at];
      if (person)
        judged.push({ ...person, problem, outcome: email && seen.has(email) ? "duplicate" : outcome });
      if (email) seen.add(email);
    });
  }
  return { judged, auditId };
}
