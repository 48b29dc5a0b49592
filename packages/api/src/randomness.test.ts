import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, expect, test, vi } from "vitest";
import { mintSessionToken } from "./identity/sessions/session-token";
import { mintCode } from "./identity/tokens/short-codes";

function fixGenerator(name, draw) {
  vi.spyOn(crypto, name).mockImplementation(draw);
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

test("every character of a code comes from the cryptographic generator", () => {
  let draws = 0;
  fixGenerator("randomInt", () => draws++);
  expect(mintCode(2)).toBe("3467-9ACD");
});

test("a session token is 256 bits from the cryptographic generator", () => {
  fixGenerator("randomBytes", (size) => Buffer.alloc(size, 0xa5));
  expect(Buffer.from(mintSessionToken().token, "base64url")).toEqual(Buffer.alloc(32, 0xa5));
});
