// For foreign keys. Exporting it again from your own schema would make drizzle-kit try to create it.
export { users } from "@keyfold/db/accounts";
