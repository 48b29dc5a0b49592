import fc from "fast-check";
import { z } from "zod";

type Schema = z.core.JSONSchema.JSONSchema;

/** Real values for a field, which take a call past its look-ups. Empty when none is known. */
export type KnownValues = (field: string, format: string | undefined) => string[];

const hostileStrings = [
  "a\0b",
  "a\ud800b",
  "",
  "x".repeat(100_000),
  "𠮷".repeat(50),
  "%_\\'\"{,}); --$1",
  "__proto__",
  "99999999999999999999",
  "9999999999999_1",
  "ffffffff-ffff-4fff-bfff-ffffffffffff",
];
const oddTimes = [
  "0000-01-01T00:00:00Z",
  "0001-01-01T00:00:00+23:59",
  "9999-12-31T23:59:59.999999999Z",
  "9999-12-31T23:59:59-23:59",
  "2030-02-30T00:00:00Z",
  "+275760-09-13T00:00:00.000Z",
  "0000-01-01",
  "9999-12-31",
];
const hostileNumbers = [0, -1, 0.5, 2 ** 31, Number.MAX_SAFE_INTEGER, -Number.MAX_SAFE_INTEGER, 1e308];

export function describeInput(input: z.ZodType): Schema {
  return z.toJSONSchema(input, { io: "input", unrepresentable: "any" });
}

const asSchema = (part: unknown) => (typeof part === "object" ? part : {}) as Schema;

/** Values of the schema's shape, each object with all its fields or with only some of the optional ones. */
export function shapedLike(schema: Schema, known: KnownValues, field = ""): fc.Arbitrary<unknown> {
  const inner = (part: unknown, name = field) => shapedLike(asSchema(part), known, name);
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return fc.oneof(...choices.map((choice) => inner(choice)));
  if (schema.allOf)
    return fc.tuple(...schema.allOf.map((part) => inner(part))).map((parts) => Object.assign({}, ...parts));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.const !== undefined) return fc.constant(schema.const);

  switch ([schema.type].flat()[0]) {
    case "object": {
      if (!schema.properties)
        return fc.dictionary(inner(schema.propertyNames).map(String), inner(schema.additionalProperties), {
          maxKeys: 2,
        });
      const fields = Object.fromEntries(
        Object.entries(schema.properties).map(([name, part]) => [name, inner(part, name)]),
      );
      return fc.oneof(fc.record(fields), fc.record(fields, { requiredKeys: schema.required ?? [] }));
    }
    case "array":
      return fc.array(inner(schema.items), { minLength: 1, maxLength: 2 });
    case "string": {
      const values = known(field, schema.format);
      const word = fc.stringMatching(
        schema.pattern && !schema.format ? new RegExp(matchable(schema.pattern)) : /^[a-z]{12}$/,
      );
      return values.length > 0 ? fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 4 }, word) : word;
    }
    case "integer":
    case "number":
      return fc.integer({ min: 1, max: 30 });
    case "boolean":
      return fc.boolean();
    case "null":
      return fc.constant(null);
    default:
      return fc.jsonValue({ maxDepth: 1 });
  }
}

/** fast-check cannot generate from look-arounds or Unicode properties, and a plain word fits most such patterns. */
const matchable = (pattern: string) => (/\(\?|\\[pPb]/.test(pattern) ? "^[a-z]{12}$" : pattern);

/** Copies of a value, each with one part spoilt, so that the rest still carries the call as far as it can go. */
export function spoil(value: unknown): unknown[] {
  if (typeof value === "string")
    return [
      `${value}\0`,
      ...hostileStrings,
      ...oddTimes.slice(0, /^\d{4}-\d\d-/.test(value) ? undefined : 1),
    ];
  if (typeof value === "number") return hostileNumbers;
  if (Array.isArray(value))
    return [[], Array(1000).fill(value[0]), ...spoil(value[0]).map((first) => [first, ...value.slice(1)])];
  if (typeof value !== "object" || value === null) return ["a\0b", "a\ud800b"];
  return [
    { ...value, "a\0b": Object.values(value)[0] },
    ...Object.entries(value).flatMap(([name, part]) =>
      spoil(part).map((spoilt) => ({ ...value, [name]: spoilt })),
    ),
  ];
}

/** The fields of a value, nested ones too. */
export function fieldsOf(value: unknown, prefix = ""): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([name, part]) => [
    prefix + name,
    ...fieldsOf(part, `${prefix}${name}.`),
  ]);
}
