import {
  AuthScreen,
  Button,
  buttonClass,
  createPasskey,
  FailureNotice,
  Form,
  readFailure,
  TextField,
  tokenInFragment,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link, useNavigate, useRouterState } from "@tanstack/react-router";
import { Fingerprint, Link2Off } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../../../api";
import { words } from "../../../wording";

const { enroll, deadLink } = words.auth;

export default function EnrollPage(): ReactNode {
  // The resolved location, so that the form stays while the next page loads.
  const token = tokenInFragment(
    useRouterState({ select: (state) => (state.resolvedLocation ?? state.location).hash }),
  );
  return token ? <EnrollForm key={token} token={token} /> : <DeadLink />;
}

function EnrollForm({ token }: { token: string }): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState("");
  const { mutate, isPending, error } = useMutation({
    mutationFn: () =>
      createPasskey({
        begin: () => api.operator.auth.enrollOptions.mutate({ token, displayName: name.trim() || undefined }),
        finish: api.operator.auth.enroll.mutate,
      }),
    onSuccess: () => navigate({ to: "/sign-in", search: { enrolled: "1" }, replace: true }),
  });

  const { reason, issues } = readFailure(error);
  if (reason === "invalid_token" || issues?.some(({ field }) => field === "token")) return <DeadLink />;
  return (
    <AuthScreen title={enroll.title} description={enroll.body}>
      <Form onSubmit={mutate} error={error}>
        <TextField
          name="displayName"
          label={enroll.name}
          description={enroll.nameHint}
          autoComplete="name"
          maxLength={200}
          value={name}
          onChange={setName}
        />
        <FailureNotice error={error} />
        <Button type="submit" variant="primary" size="wide" icon={Fingerprint} isPending={isPending}>
          {enroll.action}
        </Button>
      </Form>
    </AuthScreen>
  );
}

function DeadLink(): ReactNode {
  return (
    <AuthScreen icon={Link2Off} tone="warning" title={deadLink.title} description={deadLink.body}>
      <div className="rounded-xl bg-sunken px-4 py-3 text-[0.8125rem]/5">
        <p className="mb-1.5 text-muted">{deadLink.firstOperator}</p>
        <code className="text-xs wrap-anywhere select-all">{deadLink.command}</code>
      </div>
      <Link to="/sign-in" className={buttonClass({ size: "wide" })}>
        {deadLink.signIn}
      </Link>
    </AuthScreen>
  );
}
