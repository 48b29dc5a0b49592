import { chooseLanguage, englishWording } from "@keyfold/ui";
import { actions } from "./actions";
import { alerts } from "./alerts";
import { audit } from "./audit";
import { auditChain } from "./audit-chain";
import { auth } from "./auth";
import { breaches } from "./breaches";
import { clients } from "./clients";
import { customer } from "./customer";
import { customerTools } from "./customer-tools";
import { customers } from "./customers";
import { disputes } from "./disputes";
import { groups } from "./groups";
import { dataMap } from "./data-map";
import { importing } from "./import";
import { invitations } from "./invitations";
import { keys } from "./keys";
import { mail } from "./mail";
import { merges } from "./merges";
import { overview } from "./overview";
import { privacy } from "./privacy";
import { reasons } from "./reasons";
import { roles } from "./roles";
import { settings } from "./settings";
import { setup } from "./setup";
import { shell } from "./shell";
import { team } from "./team";
import { tokens } from "./tokens";
import { webhooks } from "./webhooks";

/** Everything that the console says, a file an area. A translation is another value of this type. */
export const words = {
  locale: chooseLanguage(navigator.languages, ["en"]).locale,
  ui: englishWording,
  actions,
  alerts,
  audit,
  auditChain,
  auth,
  breaches,
  clients,
  customer,
  customers,
  customerTools,
  disputes,
  groups,
  dataMap,
  importing,
  invitations,
  keys,
  mail,
  merges,
  overview,
  privacy,
  reasons,
  roles,
  settings,
  setup,
  shell,
  team,
  tokens,
  webhooks,
};
