const isBareKey = (key: string): boolean => /^[A-Za-z_$][\w$]*$/.test(key);

/** A value as TypeScript, on one line. */
export function toSource(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toSource).join(", ")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const pairs = Object.entries(value)
    .filter(([, each]) => each !== undefined)
    .map(([key, each]) => `${isBareKey(key) ? key : JSON.stringify(key)}: ${toSource(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
