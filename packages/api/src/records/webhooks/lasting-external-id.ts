/** An `externalId` that may outlive its person's data. Some systems use the address as the id, and that may not. */
export function lastingExternalId(externalId: string | null | undefined): string | null {
  return externalId && !externalId.includes("@") ? externalId : null;
}
