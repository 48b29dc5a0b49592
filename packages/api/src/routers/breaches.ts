import { mailCustomers, previewBreachMail } from "../flows/breaches/mail-customers";
import { getBreach, listAffected, listBreaches } from "../flows/breaches/read-breaches";
import { recordBreach } from "../flows/breaches/record-breach";
import { markAuthorityTold, updateBreach } from "../flows/breaches/update-breach";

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
