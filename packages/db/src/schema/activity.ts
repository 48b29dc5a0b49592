import { integer } from "drizzle-orm/pg-core";
import { instant, keyfold } from "./columns";

/** What the audit log holds for each finished hour, so that the overview need not count it again. */
export const hourlyActivity = keyfold.table("hourly_activity", {
  hour: instant("hour").primaryKey(),
  signUps: integer("sign_ups").notNull(),
  signIns: integer("sign_ins").notNull(),
  failures: integer("failures").notNull(),
});
