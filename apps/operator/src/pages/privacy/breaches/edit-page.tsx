import type { ReactNode } from "react";
import { BreachForm } from "./breach-form";
import { BreachView } from "./breach-view";

export default function EditPage(): ReactNode {
  return <BreachView>{(breach) => <BreachForm key={breach.id} breach={breach} />}</BreachView>;
}
