export interface ExampleSettings {
  /** Where the journal listens, such as http://localhost:3002. */
  origin: string;
  /** Keyfold's own database, so that the journal's rows can follow the account. */
  databaseUrl: string;
  issuer: string;
  clientId: string;
  clientSecret: string;
  webhookSecret: string;
  onError: (error: unknown) => void;
}
