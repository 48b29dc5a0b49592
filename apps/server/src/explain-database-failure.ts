import { databaseFailure } from "@keyfold/db";

const checkHost = "Check its host and port, and that Postgres is running.";

type Cause = [cause: string, remedy: string];

const unknownAuthority: Cause = [
  "its TLS certificate is not from a trusted authority",
  "Download the provider's CA certificate, and name the file in sslrootcert.",
];

const causes: Record<string, Cause> = {
  SELF_SIGNED_CERT_IN_CHAIN: unknownAuthority,
  DEPTH_ZERO_SELF_SIGNED_CERT: unknownAuthority,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: unknownAuthority,
  UNABLE_TO_GET_ISSUER_CERT: unknownAuthority,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: unknownAuthority,
  CERT_SIGNATURE_FAILURE: unknownAuthority,
  ERR_TLS_CERT_ALTNAME_INVALID: [
    "its TLS certificate is for another host name",
    "Use the name in the certificate, or sslmode=verify-ca with sslrootcert.",
  ],
  CERT_HAS_EXPIRED: ["its TLS certificate has expired", "Renew it, or check this machine's clock."],
  CERT_NOT_YET_VALID: ["its TLS certificate is not valid yet", "Check this machine's clock."],
  CERT_REVOKED: ["its TLS certificate has been revoked", "Replace it."],
  CHANNEL_BINDING_REQUIRED: [
    "it does not offer channel binding",
    "Use TLS and a SCRAM password, or take channel_binding out of the URL.",
  ],
  CONNECTION_UNSUITABLE: [
    "no host that answers takes writes, or matches target_session_attrs",
    "Add the primary to the URL.",
  ],
  ENOENT: ["there is no socket in that folder", "Check host and port against unix_socket_directories."],
  "08P01": [
    "it, or a pooler before it, refuses the connection",
    "Check the user and the database, and take other options out of the URL.",
  ],
  "53100": ["its disk is full", "Free some space."],
  ECONNREFUSED: ["nothing listens there", checkHost],
  ENOTFOUND: ["the host name does not resolve", "Check its spelling."],
  EAI_AGAIN: ["the host name does not resolve", "Check its spelling."],
  CONNECT_TIMEOUT: ["it does not answer", checkHost],
  SSL_NOT_SUPPORTED: ["it does not offer TLS", "Turn on ssl in Postgres, or take sslmode out of the URL."],
  "42704": ["it does not know a name or an option", "Take any such as ?schema= out of the URL."],
  "28P01": ["it refuses the user or password", "Check both, and URL-encode the password."],
  "28000": [
    "it does not let this user connect",
    "Check the user, and that sslmode and sslcert fit pg_hba.conf.",
  ],
  "3D000": ["the database does not exist", "Make it with createdb."],
  "42501": ["the user may not create schemas and extensions", "Make that user the database's owner."],
  "25006": ["it is read-only", "Name the primary, not a replica."],
  "55P03": [
    "another session keeps a lock that the migration needs",
    "End it, and start again. Nothing was changed.",
  ],
  "53300": ["it has no free connection", "Close some, or raise max_connections."],
};

const otherTlsFailure: Cause = [
  "the TLS handshake failed",
  "Check sslmode, sslrootcert, sslcert and sslkey.",
];
const otherFailure: Cause = ["the connection or a statement failed", "Postgres's log says more."];

/** The cause in plain words, its code and a remedy. Undefined if the error is not the database's. */
export function explainDatabaseFailure(error: unknown): string | undefined {
  const code = databaseFailure(error)?.code;
  if (code === undefined) return undefined;
  const [cause, remedy] = causes[code] ?? (/SSL|TLS|CERT|CRL/.test(code) ? otherTlsFailure : otherFailure);
  return `${cause} (${code}). ${remedy}`;
}
