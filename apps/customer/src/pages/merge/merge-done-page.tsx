import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";

export default function MergeDonePage(): ReactNode {
  return <ReadyToSignIn {...useMessages().merge.done} next="/account/merge" />;
}
