import { buttonClass, Notice, RelativeTime } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { Customer, SectionProps } from "./customer";
import { Remedy } from "./remedy";
import { type ToolName, tools } from "./tools";

type DiagnosisProps = SectionProps & { onChoose: (tool: ToolName) => void };

const { diagnosis: say } = words.customer;

function Finding({
  customer,
  onChoose,
  problem,
  remedy,
  until,
}: DiagnosisProps & Customer["diagnosis"][number]): ReactNode {
  const can = useCan();
  const suspension =
    problem === "suspended" && customer.history.find(({ action }) => action === "user.suspended");
  const reason = suspension ? suspension.context.reason : undefined;
  const small = buttonClass({ size: "small" });
  const more =
    problem === "mail_bouncing" ? (
      <Link to="/mail" className={small}>
        {say.openMail}
      </Link>
    ) : problem === "disputed" ? (
      <Link to="/disputes" search={{ userId: customer.id }} className={small}>
        {say.openDisputes}
      </Link>
    ) : (
      problem === "erasing" &&
      can("privacy:manage") && (
        <Link to="/privacy" search={{ kind: "erasure", state: "open" }} className={small}>
          {say.openErasures}
        </Link>
      )
    );
  return (
    <Notice
      tone={remedy ? "warning" : "neutral"}
      title={say.problems[problem].title}
      action={
        (remedy ?? more) && (
          <>
            {remedy && <Remedy tool={remedy} onChoose={onChoose} />}
            {more}
          </>
        )
      }
    >
      {say.problems[problem].body} {until && <RelativeTime time={until} phrase={say.ends} />}
      {typeof reason === "string" && <p>{words.audit.reason(reason)}</p>}
    </Notice>
  );
}

export function DiagnosisSection({ customer, onChoose }: DiagnosisProps): ReactNode {
  const maySendLink = useCan()(tools.sendResetLink.requires);
  return (
    <section aria-label={say.label} className="flex flex-col gap-3">
      {customer.diagnosis.length === 0 && (
        <Notice
          tone="success"
          title={say.fine.title}
          action={maySendLink && <Remedy tool="sendResetLink" onChoose={onChoose} />}
        >
          {say.fine.body}
        </Notice>
      )}
      {customer.diagnosis.map((finding) => (
        <Finding key={finding.problem} {...finding} customer={customer} onChoose={onChoose} />
      ))}
    </section>
  );
}
