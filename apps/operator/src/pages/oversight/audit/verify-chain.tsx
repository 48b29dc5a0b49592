import {
  Button,
  CopyableText,
  Dialog,
  FailureNotice,
  Form,
  Notice,
  Progress,
  RelativeTime,
  TextField,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs } from "../../../api";
import { words } from "../../../wording";

type Verification = Outputs["operator"]["audit"]["verify"];

const { auditChain } = words;
const rowsStillThere = ["row_changed", "row_inserted", "row_misdated"];

function Verdict({ result, onLeave }: { result: Verification; onLeave: () => void }): ReactNode {
  const { intact, problems, problemCount, earlierHead, longestWait, head, sealedAt } = result;
  return (
    <>
      <Notice tone={intact ? "success" : "danger"} title={intact ? auditChain.intact : auditChain.tampered}>
        {!intact && (
          <ul className="my-1 list-disc ps-5">
            {problems.map(({ kind, id }, index) => (
              <li key={index}>
                {rowsStillThere.includes(kind) ? (
                  <Link to="/audit" search={{ id: String(id) }} onClick={onLeave} className="link">
                    {auditChain.problems[kind](id)}
                  </Link>
                ) : (
                  auditChain.problems[kind](id)
                )}
              </li>
            ))}
            {problemCount > problems.length && <li>{auditChain.more(problemCount - problems.length)}</li>}
          </ul>
        )}
        {auditChain.counts(result.sealedRows, result.unsealedRows)}{" "}
        {earlierHead && auditChain.earlierHeads[earlierHead]}
      </Notice>
      {longestWait && (
        <Notice tone="warning">{auditChain.longWait(longestWait.rowId, longestWait.hours)}</Notice>
      )}
      {head && sealedAt ? (
        <div>
          <p className="text-muted">
            <RelativeTime time={sealedAt} phrase={auditChain.keepHead} />
          </p>
          <CopyableText value={head} what={auditChain.head} />
        </div>
      ) : (
        <p className="text-muted">{auditChain.nothingSealed}</p>
      )}
    </>
  );
}

function VerifyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [head, setHead] = useState("");
  // Run as a mutation, so that nothing but the button starts a read of the whole log.
  const check = useMutation({
    mutationFn: () => api.operator.audit.verify.query({ head: head.trim() || undefined }),
  });
  return (
    <Dialog title={auditChain.title} description={auditChain.description} placement="top" onClose={onClose}>
      <Form onSubmit={check.mutate} error={check.error}>
        <TextField
          name="head"
          label={auditChain.earlierHead}
          description={auditChain.earlierHeadHint}
          spellCheck="false"
          autoComplete="off"
          value={head}
          onChange={setHead}
        />
        {check.isPending && <Progress label={auditChain.running} />}
        <FailureNotice error={check.error} />
        {check.data && <Verdict result={check.data} onLeave={onClose} />}
        <Button type="submit" variant="primary" className="sm:self-end" isPending={check.isPending}>
          {auditChain.run}
        </Button>
      </Form>
    </Dialog>
  );
}

export function VerifyChain(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={ShieldCheck} onPress={() => setOpen(true)}>
        {auditChain.open}
      </Button>
      {isOpen && <VerifyDialog onClose={() => setOpen(false)} />}
    </>
  );
}
