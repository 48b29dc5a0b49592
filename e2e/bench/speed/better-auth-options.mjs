import { passkey } from "@better-auth/passkey";
import pg from "pg";

const { PORT, DATABASE_URL, BETTER_AUTH_SECRET, JOINS, COOKIE_CACHE } = process.env;
const origin = `http://localhost:${PORT}`;

export const options = {
  baseURL: origin,
  secret: BETTER_AUTH_SECRET,
  // Ten connections, as Keyfold has. They are kept between rounds, so that it does not pay to open them again.
  database: new pg.Pool({ connectionString: DATABASE_URL, idleTimeoutMillis: 0 }),
  plugins: [passkey({ rpID: "localhost", origin })],
  rateLimit: { enabled: false },
  session: { cookieCache: { enabled: COOKIE_CACHE === "on" } },
  telemetry: { enabled: false },
  advanced: { database: { joins: JOINS === "on" } },
};
