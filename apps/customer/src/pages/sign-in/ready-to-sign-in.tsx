import { AuthScreen } from "@keyfold/ui";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { recallNext } from "../../destination";
import { SignInForm } from "./sign-in-form";

/** The end of a mailed link's job. A link signs nobody in, so the passkey is one press away. */
export function ReadyToSignIn({ title, description }: { title: string; description: string }): ReactNode {
  return (
    <AuthScreen icon={CircleCheck} tone="success" title={title} description={description}>
      <SignInForm next={recallNext()} />
    </AuthScreen>
  );
}
