import { Button, buttonClass, Card, CardBody, EmailField, FailureNotice, Form, Notice } from "@keyfold/ui";
import { skipToken, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { audited, type Outputs, trpc } from "../../../api";
import { words } from "../../../wording";
import { Remedy } from "../customer/remedy";
import type { ToolUse } from "../customer/tool-dialog";
import { customerPath } from "../../../people/customer-link";
import { InvitationLink } from "../../../people/invitation-link";

const { check: say, states, openInvitation } = words.invitations.ghosts;

interface GhostCheckProps {
  onChoose: (use: ToolUse) => void;
}

function Verdict({
  email,
  finding: { state, userId, invited, resetEnabled, undeclaredTable },
  onChoose,
}: GhostCheckProps & { email: string; finding: Outputs["operator"]["ghost"]["check"] }): ReactNode {
  const isKnown = userId !== null || invited;
  const isGhost = isKnown && state.startsWith("ghost_");
  const canReset = isGhost && resetEnabled && !undeclaredTable;
  const tool = canReset ? "ghostReset" : state === "needs_recovery" ? "sendResetLink" : undefined;
  const { title, body } = isKnown ? states[state] : say.unknown;

  const remedy = tool && <Remedy tool={tool} onChoose={() => onChoose({ tool, email, userId })} />;
  const open = userId ? (
    <Link to={customerPath(userId)} className={buttonClass({ size: "small" })}>
      {say.open}
    </Link>
  ) : (
    invited && <InvitationLink search={email}>{openInvitation}</InvitationLink>
  );
  return (
    <Notice
      tone={isGhost || tool ? "warning" : "neutral"}
      title={title}
      action={
        (remedy || open) && (
          <>
            {remedy}
            {open}
          </>
        )
      }
    >
      {body} {isGhost && undeclaredTable && say.undeclared(undeclaredTable)}
    </Notice>
  );
}

export function GhostCheck({ onChoose }: GhostCheckProps): ReactNode {
  const [typed, setTyped] = useState("");
  const [email, setEmail] = useState<string>();
  const { data, error, isFetching, refetch } = useQuery(
    trpc.operator.ghost.check.queryOptions(email ? { email } : skipToken, audited),
  );
  return (
    <Card title={say.title} description={say.description}>
      <CardBody>
        <Form onSubmit={() => (typed === email ? void refetch() : setEmail(typed))}>
          <div className="flex flex-wrap items-start gap-3">
            <div className="min-w-0 flex-1 basis-48 sm:max-w-sm">
              <EmailField label={say.email} autoComplete="off" value={typed} onChange={setTyped} />
            </div>
            <Button type="submit" className="mt-7.5" isPending={isFetching}>
              {say.action}
            </Button>
          </div>
        </Form>
        <FailureNotice error={error} />
        <div aria-live="polite" className="empty:-mt-4">
          {data && email === typed && <Verdict email={email} finding={data} onChoose={onChoose} />}
        </div>
      </CardBody>
    </Card>
  );
}
