import { expect, it } from "vitest";
import { useWorld } from "../../../testing";
import { quickCustomer, statementsDuring } from "../../../testing/sign-in";
import { customerRealm, operatorRealm } from "../../../base/realms";
import { findSigner } from "./find-signer";

const world = useWorld();

it("reads concurrent sign-ins' passkeys in one query a realm, and gives each its own", async () => {
  const [ada, bo] = [await quickCustomer(world), await quickCustomer(world)];
  const [adas, bos] = [ada.authenticator.passkey.id, bo.authenticator.passkey.id];

  const statements = await statementsDuring(ada, async () => {
    const { db } = ada.services;
    const signers = await Promise.all([
      ...[bos, "unknown", `${adas},${bos}`, adas, bos].map((id) => findSigner(db, customerRealm, id)),
      findSigner(db, operatorRealm, adas),
    ]);
    expect(signers.map((signer) => signer?.ownerId)).toEqual([
      bo.id,
      undefined,
      undefined,
      ada.id,
      bo.id,
      undefined,
    ]);
  });
  expect(statements).toEqual(["select", "select"]);
});
