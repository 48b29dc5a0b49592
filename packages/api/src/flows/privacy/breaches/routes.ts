import { mailCustomers, previewBreachMail } from "./mail-customers";
import { getBreach, listAffected, listBreaches } from "./read-breaches";
import { recordBreach } from "./record-breach";
import { markAuthorityTold, updateBreach } from "./update-breach";

export const breachRoutes = {
  notify: recordBreach,
  list: listBreaches,
  get: getBreach,
  customers: listAffected,
  update: updateBreach,
  markAuthorityTold,
  previewMail: previewBreachMail,
  mailCustomers,
};
