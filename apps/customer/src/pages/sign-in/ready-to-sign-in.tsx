import { AuthScreen, isolate } from "@keyfold/ui";
import { CircleCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { recallNext } from "../../destination";
import { useCoreMessages } from "../../messages/catalogue";
import { useNextApp } from "../../next-app";
import { SignInForm } from "./sign-in-form";

interface ReadyToSignInProps {
  title: string;
  description: string;
  /** By default, where the person was going when they asked for the link. */
  next?: string;
  startsAtOnce?: boolean;
}

/** The end of a mailed link's job. A link signs nobody in, so the passkey comes next. */
export function ReadyToSignIn({ title, description, startsAtOnce, ...props }: ReadyToSignInProps): ReactNode {
  const { account } = useCoreMessages();
  const [next] = useState(() => props.next ?? recallNext());
  const app = useNextApp(next);
  return (
    <AuthScreen
      icon={CircleCheck}
      tone="success"
      title={title}
      description={description}
      footer={app && account.continueTo(isolate(app.name))}
    >
      <SignInForm next={next} startsAtOnce={startsAtOnce} />
    </AuthScreen>
  );
}
