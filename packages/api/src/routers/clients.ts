import { router } from "../core/trpc/base";
import {
  createClient,
  deleteClient,
  listClients,
  rotateClientSecret,
  updateClient,
} from "../flows/oidc/clients/client-procedures";
import { rotateSigningKeys, showSigningKeys } from "../flows/oidc/keys/rotate-keys";

export const clientsRouter = router({
  list: listClients,
  create: createClient,
  update: updateClient,
  rotateSecret: rotateClientSecret,
  delete: deleteClient,
  signingKeys: showSigningKeys,
  rotateSigningKeys,
});
