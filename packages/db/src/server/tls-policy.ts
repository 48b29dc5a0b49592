import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { type ConnectionOptions, createSecureContext, rootCertificates } from "node:tls";
import { type DatabaseUrl, DatabaseUrlError } from "./database-url";

export interface TlsPolicy {
  /** Whether a server that offers no TLS is refused. */
  required: boolean;
  /** Whether the handshake comes first, without Postgres's own request for it. */
  direct: boolean;
  verifies: "nothing" | "authority" | "name";
  options: ConnectionOptions;
}

const systemBundles = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/cert.pem",
];

function readNamedFile(keyword: string, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  try {
    return readFileSync(path, "utf8");
  } catch {
    throw new DatabaseUrlError(`a URL whose ${keyword} is a file that can be read, which ${path} is not`);
  }
}

/** Node has a list of its own, which knows nothing of an authority that was added to the system's. */
function systemAuthorities(furtherFiles = ""): string[] {
  const files = [systemBundles.find(existsSync), ...furtherFiles.split(",")];
  const added = files.flatMap((file) => (file && existsSync(file) ? readFileSync(file, "utf8") : []));
  return [...rootCertificates, ...added];
}

/** What `sslmode` and its companions mean to libpq. Undefined means no TLS. */
export function readTlsPolicy({ keywords }: DatabaseUrl): TlsPolicy | undefined {
  const direct = keywords.get("sslnegotiation") === "direct";
  const namesFiles = keywords.has("sslrootcert") || keywords.has("sslcert");
  const mode = keywords.get("sslmode") ?? (namesFiles || direct ? "require" : "prefer");
  if (mode === "disable") return undefined;
  const required = mode !== "allow" && mode !== "prefer";

  const usualRoot = join(homedir(), ".postgresql", "root.crt");
  const rootFile = keywords.get("sslrootcert") ?? (required && existsSync(usualRoot) ? usualRoot : undefined);
  const root = rootFile === "system" ? undefined : readNamedFile("sslrootcert", rootFile);
  // Without an authority of one's own, `verify-ca` would accept the certificate of any site on the web.
  const checksName = mode === "verify-full" || (mode === "verify-ca" && root === undefined);
  const verifies = checksName ? "name" : required && root !== undefined ? "authority" : "nothing";

  const material = {
    ca: root ?? (checksName ? systemAuthorities(keywords.get("sslsystemcerts")) : undefined),
    cert: readNamedFile("sslcert", keywords.get("sslcert")),
    key: readNamedFile("sslkey", keywords.get("sslkey")),
    crl: readNamedFile("sslcrl", keywords.get("sslcrl")),
    passphrase: keywords.get("sslpassword"),
    minVersion: keywords.get("ssl_min_protocol_version") === "TLSv1.3" ? ("TLSv1.3" as const) : undefined,
  };
  try {
    const options: ConnectionOptions = {
      secureContext: createSecureContext(material),
      rejectUnauthorized: verifies !== "nothing",
      ...(checksName ? {} : { checkServerIdentity: () => undefined }),
    };
    return { required, direct, verifies, options };
  } catch {
    throw new DatabaseUrlError("a URL whose sslcert, sslkey and sslcrl are PEM files that belong together");
  }
}
