import { isoCBOR } from "@simplewebauthn/server/helpers";
import { expect, it } from "vitest";
import { importPublicKey } from "./import-public-key";

const ones = (bytes: number) => new Uint8Array(bytes).fill(0xff);
const cose = (labels: Record<number, number | Uint8Array>) =>
  isoCBOR.encode(new Map(Object.entries(labels).map(([label, value]) => [Number(label), value])));
const rsa = { 1: 3, 3: -257, [-1]: ones(256), [-2]: Uint8Array.of(1, 0, 1) };

it.each([2048, 8192])("reads an RSA key of %i bits", (bits) => {
  expect(importPublicKey(cose({ ...rsa, [-1]: ones(bits / 8) })).asymmetricKeyDetails?.modulusLength).toBe(
    bits,
  );
});

it.each([
  ["a short modulus", { ...rsa, [-1]: ones(128) }, "unsupported_algorithm"],
  ["an exponent of 1", { ...rsa, [-2]: Uint8Array.of(1) }, "unsupported_algorithm"],
  ["a huge exponent", { ...rsa, [-2]: ones(200) }, "unsupported_algorithm"],
  ["another key type's algorithm", { ...rsa, 3: -7 }, "unsupported_algorithm"],
  ["padding", { ...rsa, 99: ones(5000) }, "malformed"],
  ["a point off its curve", { 1: 2, 3: -7, [-1]: 1, [-2]: ones(32), [-3]: ones(32) }, "Invalid JWK"],
])("refuses a key with %s", (_flaw, labels, problem) => {
  expect(() => importPublicKey(cose(labels))).toThrow(problem);
});
