import { timingSafeEqual } from "node:crypto";
import Provider, { type Client } from "oidc-provider";
import { sha256 } from "../../../../base/keys/keyring";
import { isListed } from "../clients/addresses";
import { clientOf } from "../visit";
import { storeJwts } from "./token-adapter";

/** The parts of the provider that its published types leave out. */
interface Internals {
  Client: { Schema: { prototype: { redirectUris: () => void } } };
  Claims: { prototype: { result: (this: unknown) => Promise<object> } };
}

const clientOverrides = {
  /** What the provider takes for the secret is its hash. */
  compareClientSecret(this: Client, secret: string): boolean {
    return timingSafeEqual(sha256(secret), Buffer.from(this.clientSecret ?? "", "hex"));
  },
  includeSid: (): boolean => true,
  redirectUriAllowed(address: string): boolean {
    const client = clientOf(Provider.ctx);
    return isListed(client, client.redirectUris, address);
  },
  postLogoutRedirectUriAllowed(address: string): boolean {
    const client = clientOf(Provider.ctx);
    return isListed(client, client.postLogoutRedirectUris, address);
  },
};

/** Each provider has model classes of its own, so this touches no other. */
export function adaptModels(provider: Provider): void {
  const { Client, Claims } = provider as unknown as Internals;
  Object.assign(provider.Client.prototype, clientOverrides);
  // Addresses are checked before they are stored. The provider would have a client be all web or all native.
  Client.Schema.prototype.redirectUris = () => undefined;

  // The provider passes only the claims that it was configured with, and fixed ones differ from client to client.
  const { result } = Claims.prototype;
  Claims.prototype.result = async function () {
    return { ...(await result.call(this)), ...clientOf(Provider.ctx).claims };
  };
  storeJwts(provider);
}
