import type { ReactNode } from "react";
import { BreachForm } from "./breach-form";

export default function RecordPage(): ReactNode {
  return <BreachForm />;
}
