import type { Outputs } from "../../../api";

export type Customer = Outputs["operator"]["customers"]["get"];

/** What each section of the page is given. */
export interface SectionProps {
  customer: Customer;
}
