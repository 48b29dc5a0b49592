import { blobSource, runImport } from "..";

export const source = (content) =>
  blobSource(
    new Blob([
      typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content, null, 1),
    ]),
  );

/** What a file offers to the server, and what it refuses or warns of by itself. */
export async function read(content, options = {}) {
  const [users, problems, warnings, sizes] = [[], [], [], []];
  const send = async (batch) => {
    users.push(...batch.users);
    sizes.push(Buffer.byteLength(JSON.stringify(batch)));
    return { results: batch.users.map(() => ({ outcome: "created", warnings: [] })), links: 0, auditId: 1 };
  };
  let summary;
  for await (const progress of runImport(source(content), options, send)) {
    summary = progress.summary;
    for (const { line, problem, warnings: own } of progress.rows) {
      if (problem) problems.push(`${line}: ${problem}`);
      warnings.push(...own);
    }
  }
  warnings.push(...summary.warnings);
  return { users, problems, warnings, sizes, summary, emails: users.map(({ email }) => email) };
}
