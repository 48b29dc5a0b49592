import type { RealmName } from "../realms";
import type { Services } from "../services";
import { type Client, describeClient } from "./client";

/** An HTTP request as the rules see it, whichever server received it. */
export interface IncomingRequest {
  id: string;
  listener: RealmName;
  /** The client's address, after trusted proxies. It is never stored or logged. */
  ip: string;
  headers: {
    cookie?: string;
    authorization?: string;
    origin?: string;
    "accept-language"?: string;
    "content-type"?: string;
    "user-agent"?: string;
    /** The id of the account that the calling page shows. */
    "x-keyfold-account"?: string;
  };
  /** Adds a `Set-Cookie` header to the reply. */
  setCookie(header: string): void;
  /** Sets a header on the reply, replacing any earlier value. */
  setHeader(name: string, value: string): void;
}

export interface Context extends Services {
  request: IncomingRequest;
  client: Client;
}

export function createContext(services: Services, request: IncomingRequest): Context {
  const client = describeClient(request.ip, request.headers["user-agent"]);
  client.acceptLanguage = request.headers["accept-language"];
  // On Node 20, a spread that is followed by more fields takes a slow path.
  return Object.assign({}, services, { request, client });
}
