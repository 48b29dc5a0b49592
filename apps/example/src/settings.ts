import type postgres from "postgres";

export interface ExampleSettings {
  /** Where the journal listens, such as http://localhost:3002. */
  origin: string;
  /** Keyfold's own database, so that the journal's rows can follow the account. The journal closes it. */
  sql: postgres.Sql;
  issuer: string;
  clientId: string;
  clientSecret: string;
  webhookSecret: string;
  onError: (error: unknown) => void;
}
