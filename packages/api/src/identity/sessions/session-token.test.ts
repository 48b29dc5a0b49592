import { expect, it } from "vitest";
import { configSchema } from "../../base/config/config";
import { customerRealm, operatorRealm } from "../../base/realms";
import { sessionHours } from "./session-token";

const month = { sessionIdleHours: 240, sessionMaxHours: 720 };

it.each([
  [month, { idle: 12, max: 24 }],
  [
    { sessionIdleHours: 1, sessionMaxHours: 8 },
    { idle: 1, max: 8 },
  ],
  [
    { ...month, operatorSessionIdleHours: 2, operatorSessionMaxHours: 48 },
    { idle: 2, max: 48 },
  ],
])("with %o, an operator's session lasts %o", (lifetimes, hours) => {
  const config = configSchema.parse({ lifetimes });
  expect(sessionHours(config, operatorRealm)).toEqual(hours);
  expect(sessionHours(config, customerRealm)).toEqual({
    idle: lifetimes.sessionIdleHours,
    max: lifetimes.sessionMaxHours,
  });
});
