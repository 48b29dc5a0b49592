import Provider, { type Adapter } from "oidc-provider";
import { type Visit, visitOf } from "../visit";

export const current = (): Visit => visitOf(Provider.ctx);
export const isRoute = (name: string): boolean => Provider.ctx?.oidc.route === name;
export const nothing = (): Promise<undefined> => Promise.resolve(undefined);

/** For interactions, which travel as tickets, and for what the other adapters leave to Keyfold's own tables. */
export const unstored: Adapter = {
  upsert: nothing,
  find: nothing,
  findByUid: nothing,
  findByUserCode: nothing,
  consume: nothing,
  destroy: nothing,
  revokeByGrantId: nothing,
};
