export * from "./connection";
export * from "./failures";
export * from "./migrate";
export * from "./queue";
export * from "./schema";
export * from "./settle-connection";
export * from "./statement";
export type { LockPatience } from "./pool/lock-patience";
export { findPinning, liftTransactionTimeout, pinnedSettings, type Pinning } from "./pool/pinned-settings";
export {
  completeDatabaseUrl,
  DatabaseUrlError,
  describeDatabaseUrl,
  isUnixSocket,
  parseDatabaseUrl,
  withQuery,
} from "./server/database-url";
export { openClient } from "./server/open-client";
export { openQueuePool } from "./server/queue-pool";
export { readTlsPolicy } from "./server/tls-policy";
