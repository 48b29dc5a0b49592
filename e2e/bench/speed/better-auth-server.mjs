import { createServer } from "node:http";
import { passkey } from "@better-auth/passkey";
import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import pg from "pg";

const { PORT, DATABASE_URL, BETTER_AUTH_SECRET, JOINS } = process.env;
const origin = `http://localhost:${PORT}`;

const options = {
  baseURL: origin,
  secret: BETTER_AUTH_SECRET,
  // Ten connections, as Keyfold has. They are kept between rounds, so that it does not pay to open them again.
  database: new pg.Pool({ connectionString: DATABASE_URL, idleTimeoutMillis: 0 }),
  plugins: [passkey({ rpID: "localhost", origin })],
  rateLimit: { enabled: false },
  session: { cookieCache: { enabled: false } },
  telemetry: { enabled: false },
  advanced: { database: { joins: JOINS === "on" } },
};

// Its own migrations make the tables and their indexes.
await (await getMigrations(options)).runMigrations();
createServer(toNodeHandler(betterAuth(options))).listen(Number(PORT), "127.0.0.1", () =>
  console.log("Better Auth is running"),
);
