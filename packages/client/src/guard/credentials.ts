/** The headers of a fetch `Request`, or of a Node, Express or Fastify request. */
export type RequestHeaders = Pick<Headers, "get"> | Record<string, string | string[] | undefined>;

export function readHeader(headers: RequestHeaders, name: string): string {
  if (typeof headers.get === "function") return headers.get(name) ?? "";
  const value = (headers as Exclude<RequestHeaders, Pick<Headers, "get">>)[name] ?? "";
  return typeof value === "string" ? value : value.join("; ");
}

/** Keyfold's are under 100 characters. A far longer one is not Keyfold's, and could spoil the checks folded with it. */
const maxLength = 512;
const printable = /^[ -~]*$/;

/** Only Keyfold's own cookies are passed on: the host app's are none of its business. */
export function cookiesNamed(headers: RequestHeaders, name: RegExp): string | undefined {
  const cookies = readHeader(headers, "cookie")
    .split(/;\s*/)
    .filter((cookie) => name.test(cookie) && cookie.length < 150 && printable.test(cookie));
  return cookies.join("; ") || undefined;
}

const sessionCookie = /^(__Host-)?keyfold_session=/;
const passCookie = /^(__Host-)?keyfold_(page_)?pass(_\d+)?=/;

export interface Credentials {
  /** An API token, which takes the place of every cookie. */
  authorization?: string;
  cookie?: string;
  /** What stands for the session cookie on another host name. */
  pass?: string;
}

export function credentialsIn(headers: RequestHeaders, takesPass: boolean): Credentials | undefined {
  const authorization = readHeader(headers, "authorization");
  if (/^Bearer /i.test(authorization))
    return authorization.length < maxLength && printable.test(authorization) ? { authorization } : undefined;
  const cookie = cookiesNamed(headers, sessionCookie);
  const pass = takesPass ? cookiesNamed(headers, passCookie) : undefined;
  return cookie || pass ? { cookie, pass } : undefined;
}
