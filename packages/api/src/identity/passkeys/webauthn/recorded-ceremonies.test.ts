import { readdirSync, readFileSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { assertionResponse, attestationResponse } from "../../../base/schemas/webauthn";
import type { Verdict } from "./checks";
import { verifyAssertion } from "./verify-assertion";
import { verifyAttestation } from "./verify-attestation";

type Ceremony = "registration" | "authentication";

type Recording = Record<Ceremony, Record<string, string>> & {
  name: string;
  rpId: string;
  origin: string;
  /** Absent when the recording is malformed. */
  storedCredential?: { id: string; publicKey: string };
  facts: { alg?: number } & Record<
    Ceremony,
    { flags: { UV: boolean }; crossOrigin: boolean | null; signCount: number }
  >;
};

const folder = process.env.WEBAUTHN_VECTORS;
const recordings = (folder ? readdirSync(folder) : [])
  .filter((file) => file.endsWith(".json"))
  .flatMap(
    (file) => (JSON.parse(readFileSync(join(folder!, file), "utf8")) as { vectors: Recording[] }).vectors,
  );

/** The right verdict follows from the recording's facts. Where several causes apply, any of them is right. */
function expectRightVerdict(
  verdict: Verdict<object>,
  { facts, storedCredential }: Recording,
  ceremony: Ceremony,
) {
  const causes = storedCredential
    ? [
        !facts[ceremony].flags.UV && "user_not_verified",
        facts[ceremony].crossOrigin && "cross_origin",
        ![-8, -7, -257].includes(facts.alg!) && "unsupported_algorithm",
      ].filter(Boolean)
    : ["malformed"];
  expect(causes.length > 0 ? causes : ["accepted"]).toContain(
    verdict.accepted ? "accepted" : verdict.problem,
  );
}

const credential = (id: string, response: object) => ({ id, rawId: id, type: "public-key", response });
const expected = (recording: Recording, ceremony: Ceremony) => ({
  rpId: recording.rpId,
  origins: [recording.origin] as const,
  challenge: recording[ceremony].challenge,
});

describe.skipIf(!folder)("recorded ceremonies (set WEBAUTHN_VECTORS to their folder)", () => {
  const network = vi.fn((): never => {
    throw new Error("The network is off");
  });
  beforeEach(() => {
    vi.spyOn(globalThis, "fetch").mockImplementation(network);
    vi.spyOn(Socket.prototype, "connect").mockImplementation(network);
  });
  afterEach(() => {
    vi.restoreAllMocks();
    expect(network).not.toHaveBeenCalled();
  });

  it("are found", () => {
    expect(recordings.length).toBeGreaterThan(0);
  });

  it.each(recordings.filter(({ registration }) => registration))(
    "$name registers as it should",
    async (recording) => {
      const { registration, storedCredential, facts } = recording;
      const response = attestationResponse.parse(credential(registration.credentialId, registration));
      const verdict = await verifyAttestation(response, expected(recording, "registration"));
      expectRightVerdict(verdict, recording, "registration");
      if (!verdict.accepted) return;
      expect(verdict.passkey).toMatchObject({
        id: storedCredential!.id,
        publicKey: Buffer.from(storedCredential!.publicKey, "base64url"),
        counter: facts.registration.signCount,
      });
    },
  );

  it.each(recordings.filter(({ authentication }) => authentication))(
    "$name signs in as it should",
    async (recording) => {
      const { authentication, storedCredential, facts } = recording;
      const verify = (signature: string) =>
        verifyAssertion(
          assertionResponse.parse(credential(storedCredential!.id, { ...authentication, signature })),
          {
            publicKey: Buffer.from(storedCredential!.publicKey, "base64url"),
            userHandle: authentication.userHandle,
          },
          expected(recording, "authentication"),
        );
      const verdict = await verify(authentication.signature);
      expectRightVerdict(verdict, recording, "authentication");
      if (!verdict.accepted) return;
      expect(verdict.state.counter).toBe(facts.authentication.signCount);

      const altered = Buffer.from(authentication.signature, "base64url");
      altered[20] ^= 1;
      expect(await verify(altered.toString("base64url"))).toEqual({
        accepted: false,
        problem: "bad_signature",
      });
    },
  );
});
