import { AuthScreen, Notice, requireCookie, returnPath, SignInPrompt } from "@keyfold/ui";
import { useNavigate, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, queryClient, trpc } from "../../../api";
import { words } from "../../../wording";

const { auth } = api.operator;
const ceremony = { begin: () => auth.loginOptions.mutate(), finish: auth.login.mutate };

export default function SignInPage(): ReactNode {
  const { signIn } = words.auth;
  const { next, enrolled } = useSearch({ strict: false });
  const navigate = useNavigate();

  async function enter(): Promise<void> {
    await requireCookie(() => auth.session.query());
    // Whatever was read as another operator goes, along with their session.
    queryClient.removeQueries(trpc.operator.pathFilter());
    return navigate({ href: returnPath(next, location.origin) ?? "/", replace: true });
  }

  return (
    <AuthScreen title={signIn.title} description={signIn.body} footer={!enrolled && signIn.lostPasskey}>
      {enrolled && <Notice tone="success">{signIn.enrolled}</Notice>}
      <SignInPrompt ceremony={ceremony} onSignedIn={enter} />
    </AuthScreen>
  );
}
