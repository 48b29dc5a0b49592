import { router } from "../core/trpc/base";
import { importUsers } from "../flows/import/import-batch";
import { createUser } from "../flows/service/create-user";
import { getUser } from "../flows/service/get-user";
import { supportCalls } from "../flows/service/support-calls";
import { updateUser } from "../flows/service/update-user";
import { verifySession } from "../flows/service/verify-session";
import { createKey, listKeys, revokeKey } from "../flows/service-keys/manage-keys";
import { listDeliveries, replayDelivery, replayUndelivered } from "../flows/webhooks/delivery-log";
import { listEndpoints } from "../flows/webhooks/list-endpoints";
import {
  createEndpoint,
  deleteEndpoint,
  rotateSecret,
  testEndpoint,
  updateEndpoint,
} from "../flows/webhooks/manage-endpoints";
import { clientRoutes } from "./clients";

export const serviceRouter = router({
  sessions: { verify: verifySession },
  users: { get: getUser, create: createUser, update: updateUser, ...supportCalls },
});

/** The part of `operator.*` that connects a host app. */
export const integrationRoutes = {
  import: { users: importUsers },
  keys: { list: listKeys, create: createKey, revoke: revokeKey },
  clients: clientRoutes,
  webhooks: {
    list: listEndpoints,
    create: createEndpoint,
    update: updateEndpoint,
    rotateSecret,
    test: testEndpoint,
    delete: deleteEndpoint,
    deliveries: listDeliveries,
    replay: replayDelivery,
    replayUndelivered,
  },
};
