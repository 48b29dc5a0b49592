import { hash, sign } from "node:crypto";
import { decodeAttestationObject, parseAuthenticatorData } from "@simplewebauthn/server/helpers";
import { expect, test } from "vitest";
import { type Assertion, Authenticator } from "../../../simulated/authenticator";
import { verifyAssertion } from "./verify-assertion";

const expected = { rpId: "example.com", origins: ["https://example.com"], challenge: "abc" } as const;

function enrol(algorithm: -7 | -8 | -257 = -7) {
  const authenticator = new Authenticator(expected.origins[0]);
  const options = { challenge: "", rp: { id: expected.rpId }, user: { id: "YWRh" } };
  const { attestationObject } = authenticator.create(options, { algorithm }).response;
  const authData = decodeAttestationObject(new Uint8Array(Buffer.from(attestationObject, "base64url"))).get(
    "authData",
  );
  const publicKey = Buffer.from(parseAuthenticatorData(authData).credentialPublicKey!);
  async function judge(assertion: Assertion) {
    const verdict = await verifyAssertion(assertion, { publicKey, userHandle: "YWRh" }, expected);
    return verdict.accepted ? "accepted" : verdict.problem;
  }
  return { authenticator, judge };
}

test.each([-7, -8, -257] as const)(
  "algorithm %i passes only its own key's signature of these bytes",
  async (algorithm) => {
    const [{ authenticator, judge }, other] = [enrol(algorithm), enrol(algorithm)];
    const assertions = [
      authenticator.get(expected),
      authenticator.get(expected, { badSignature: true }),
      other.authenticator.get(expected),
    ];
    expect(await Promise.all(assertions.map(judge))).toEqual(["accepted", "bad_signature", "bad_signature"]);
  },
);

test("a good signature does not excuse another ceremony's type, two ids, or a backup that cannot exist", async () => {
  const { authenticator, judge } = enrol();
  const honest = authenticator.get(expected);
  function signed(type: string, flags: number): Assertion {
    const authData = Buffer.from(honest.response.authenticatorData, "base64url").fill(flags, 32, 33);
    const clientData = Buffer.from(JSON.stringify({ type, challenge: "abc", origin: expected.origins[0] }));
    const data = Buffer.concat([authData, hash("sha256", clientData, "buffer")]);
    const response = {
      clientDataJSON: clientData.toString("base64url"),
      authenticatorData: authData.toString("base64url"),
      signature: sign("sha256", data, authenticator.passkey.privateKey).toString("base64url"),
    };
    return { ...honest, response: { ...honest.response, ...response } };
  }
  const assertions = [
    signed("webauthn.get", 0x05),
    signed("webauthn.create", 0x05),
    signed("webauthn.get", 0x15),
    { ...honest, rawId: "b3RoZXI" },
  ];
  expect(await Promise.all(assertions.map(judge))).toEqual([
    "accepted",
    "malformed",
    "malformed",
    "malformed",
  ]);
});

test("a signature whose encoding leaves out an integer's leading zero still passes", async () => {
  const { authenticator, judge } = enrol();
  // Half of all signatures have one, before their first integer.
  for (;;) {
    const assertion = authenticator.get(expected);
    const der = Buffer.from(assertion.response.signature, "base64url");
    if (der[3] !== 33) continue;
    const loose = Buffer.concat([Buffer.from([0x30, der[1] - 1, 0x02, 32]), der.subarray(5)]);
    assertion.response.signature = loose.toString("base64url");
    return expect(await judge(assertion)).toBe("accepted");
  }
});
