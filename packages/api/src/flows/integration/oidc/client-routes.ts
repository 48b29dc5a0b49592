import {
  createClient,
  deleteClient,
  listClients,
  rotateClientSecret,
  updateClient,
} from "./clients/client-procedures";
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
