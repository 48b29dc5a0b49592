import { importUsers } from "./import/import-batch";
import { createUser } from "./service/create-user";
import { getUser } from "./service/get-user";
import { updateUser } from "./service/update-user";
import { verifySession } from "./service/verify-session";
import { createKey, listKeys, revokeKey } from "./service-keys/manage-keys";
import { listDeliveries, replayDelivery, replayUndelivered } from "./webhooks/delivery-log";
import { listEndpoints } from "./webhooks/list-endpoints";
import {
  createEndpoint,
  deleteEndpoint,
  rotateSecret,
  testEndpoint,
  updateEndpoint,
} from "./webhooks/manage-endpoints";
import { operatorGroupRoutes, serviceGroupRoutes } from "./groups/group-routes";
import { inspectOrigin } from "./forward-auth/inspect-origin";
import { clientRoutes, grantRoutes } from "./oidc/client-routes";

/** `auth.apps.*`: what a customer sees of the apps that sign them in, and decides about them. */
export const appRoutes = { ...grantRoutes, inspectOrigin };

/** The part of `service.*` that reads and writes accounts. */
export const serviceRoutes = {
  sessions: { verify: verifySession },
  users: { get: getUser, create: createUser, update: updateUser },
  groups: serviceGroupRoutes,
};

/** The part of `operator.*` that connects a host app. */
export const integrationRoutes = {
  import: { users: importUsers },
  keys: { list: listKeys, create: createKey, revoke: revokeKey },
  clients: clientRoutes,
  groups: operatorGroupRoutes,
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
