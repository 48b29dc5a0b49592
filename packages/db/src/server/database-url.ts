export interface Server {
  /** A name, an IP address, or the folder of a Unix socket. */
  host: string;
  port: number;
  /** `hostaddr`: where to connect, while `host` is only the name that the certificate must have. */
  address?: string;
}

export interface DatabaseUrl {
  servers: [Server, ...Server[]];
  /** Every other keyword. */
  keywords: Map<string, string>;
}

/** The URL itself is wrong. The message never quotes the password. */
export class DatabaseUrlError extends Error {
  override readonly name = "DatabaseUrlError";
}

const variables = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  options: "PGOPTIONS",
  sslmode: "PGSSLMODE",
  sslrootcert: "PGSSLROOTCERT",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslcrl: "PGSSLCRL",
  sslnegotiation: "PGSSLNEGOTIATION",
  channel_binding: "PGCHANNELBINDING",
  target_session_attrs: "PGTARGETSESSIONATTRS",
};

const choices: Record<string, string[]> = {
  sslmode: ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"],
  sslnegotiation: ["postgres", "direct"],
  channel_binding: ["disable", "prefer", "require"],
  gssencmode: ["disable", "prefer"],
  target_session_attrs: ["any", "read-write", "primary", "read-only", "standby", "prefer-standby"],
};

/** What other drivers' URLs say for `sslmode`. */
const sslAliases = new Map(
  Object.entries({ true: "require", 1: "require", "no-verify": "require", false: "disable", 0: "disable" }),
);

const urlShape =
  /^postgres(?:ql)?:\/\/(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?(?<hosts>[^/?#@]*)(?:\/(?<dbname>[^?]*))?(?:\?(?<query>.*))?$/s;
const hostShape = /^(?:\[(?<bracketed>[^\]]+)\]|(?<plain>[^:[\]\s]*))(?::(?<port>\d*))?$/;
const malformed = (): DatabaseUrlError =>
  new DatabaseUrlError(
    "a URL such as postgres://user:password@host:5432/database, with the password URL-encoded",
  );

/** A `%` that starts no escape stands for itself, as it does in many a pasted password. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function readKeywords(url: string): Map<string, string> {
  const parts = urlShape.exec(url)?.groups;
  if (!parts) throw malformed();
  const hosts = (parts.hosts ?? "").split(",").map((text) => hostShape.exec(text)?.groups);
  if (hosts.includes(undefined)) throw malformed();

  const keywords = new Map<string, string>();
  const set = (keyword: string, value = ""): void =>
    void (/[^,]/.test(value) && keywords.set(keyword, value));
  for (const keyword of ["user", "password", "dbname"]) set(keyword, decode(parts[keyword] ?? ""));
  set("host", hosts.map((host) => decode(host?.bracketed ?? host?.plain ?? "")).join());
  set("port", hosts.map((host) => host?.port ?? "").join());

  for (const pair of (parts.query ?? "").split("&")) {
    const [, name = "", text = ""] = /^([^=]*)=?(.*)$/s.exec(pair) ?? [];
    // To libpq a plus is a plus, but URLSearchParams writes the spaces in `options` so.
    const value = decode(name === "options" && !text.includes("%20") ? text.replaceAll("+", " ") : text);
    if (name === "ssl" && keywords.has("sslmode")) continue;
    if (name === "ssl" || name === "sslmode") set("sslmode", sslAliases.get(value) ?? value);
    else set(decode(name), value);
  }
  return keywords;
}

function takeServers(keywords: Map<string, string>): DatabaseUrl["servers"] {
  const [hosts = [], addresses = [], ports = []] = ["host", "hostaddr", "port"].map((keyword) => {
    const list = keywords.get(keyword)?.split(",");
    keywords.delete(keyword);
    return list;
  });
  const count = Math.max(hosts.length, addresses.length, 1);
  if (ports.length > 1 && ports.length !== count)
    throw new DatabaseUrlError("a URL with one port, or one for each host");

  const serverAt = (index: number): Server => {
    const port = Number(ports[ports.length > 1 ? index : 0] || 5432);
    if (!Number.isInteger(port) || port < 1 || port > 65535) throw malformed();
    const address = addresses[index] || undefined;
    return { host: hosts[index] || address || "localhost", port, address };
  };
  return [serverAt(0), ...Array.from({ length: count - 1 }, (_, index) => serverAt(index + 1))];
}

/** The URL with further keywords, which win over any that it has. */
export const withQuery = (url: string, query: string): string =>
  `${url}${url.includes("?") ? "&" : "?"}${query}`;

/** The URL with what it leaves out taken from the variables that libpq would take it from. */
export function completeDatabaseUrl(url: string, env: Record<string, string | undefined>): string {
  const keywords = readKeywords(url);
  const added = new Map<string, string>();
  for (const [keyword, variable] of Object.entries(variables)) {
    const value = env[variable];
    if (value && !keywords.has(keyword)) added.set(keyword, value);
  }
  const all = new Map([...keywords, ...added]);
  const root = all.get("sslrootcert");
  const trustsSystem = root === "system" || (root === undefined && all.get("sslmode")?.startsWith("verify"));
  const furtherRoots = [env.SSL_CERT_FILE, env.NODE_EXTRA_CA_CERTS].filter(Boolean).join();
  if (trustsSystem && furtherRoots) added.set("sslsystemcerts", furtherRoots);

  const query = [...added].map(([keyword, value]) => `${keyword}=${encodeURIComponent(value)}`).join("&");
  return query ? withQuery(url, query) : url;
}

/** Reads a URL by libpq's rules. It is the only reading: the drivers are handed the parts. */
export function parseDatabaseUrl(url: string): DatabaseUrl {
  const keywords = readKeywords(url);
  for (const [keyword, allowed] of Object.entries(choices)) {
    const value = keywords.get(keyword);
    if (value !== undefined && !allowed.includes(value))
      throw new DatabaseUrlError(`a URL whose ${keyword} is one of ${allowed.join(", ")}`);
  }
  if (keywords.get("sslrootcert") === "system") {
    // Anyone can get a certificate from a public authority, so only the name in it proves anything.
    if ((keywords.get("sslmode") ?? "verify-full") !== "verify-full")
      throw new DatabaseUrlError("a URL with sslmode=verify-full, since it has sslrootcert=system");
    keywords.set("sslmode", "verify-full");
  }
  return { servers: takeServers(keywords), keywords };
}

export const isUnixSocket = ({ host, address }: Server): boolean => !address && host.startsWith("/");

/** The hosts and the database, for a message. */
export function describeDatabaseUrl(url: string): string {
  const { servers, keywords } = parseDatabaseUrl(url);
  const places = servers.map(({ host, port }) => `${host.includes(":") ? `[${host}]` : host}:${port}`);
  return `${places.join()}/${keywords.get("dbname") ?? ""}`;
}
