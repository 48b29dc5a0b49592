import { Fingerprint } from "lucide-react";
import type { ReactNode } from "react";
import { Button, type ButtonProps } from "../controls/button";

/** A screen's main button, where pressing it opens the browser's passkey prompt. */
export function PasskeyButton(props: ButtonProps): ReactNode {
  return <Button variant="primary" size="wide" icon={Fingerprint} {...props} />;
}
