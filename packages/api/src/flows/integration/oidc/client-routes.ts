import {
  createClient,
  deleteClient,
  listClients,
  rotateClientSecret,
  updateClient,
} from "./clients/client-procedures";
import { answerDevice, inspectDevice } from "./consent/approve-device";
import { answerRequest, inspectRequest } from "./consent/ask-consent";
import { disconnectApp, listConnectedApps } from "./consent/connected-apps";
import { rotateSigningKeys, showSigningKeys } from "./keys/rotate-keys";

export const clientRoutes = {
  list: listClients,
  create: createClient,
  update: updateClient,
  rotateSecret: rotateClientSecret,
  delete: deleteClient,
  signingKeys: showSigningKeys,
  rotateSigningKeys,
};

export const grantRoutes = {
  list: listConnectedApps,
  disconnect: disconnectApp,
  inspectRequest,
  answerRequest,
  inspectDevice,
  answerDevice,
};
