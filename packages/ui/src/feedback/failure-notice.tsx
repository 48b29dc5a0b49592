import { adviceKey } from "@keyfold/embed/errors/keyfold-error";
import type { ReactNode } from "react";
import { readFailure } from "../calls/failure";
import { CopyableText } from "../controls/copy-button";
import { formatDistance } from "../wording/format-time";
import { readsEnglish, useWording } from "../wording/wording";
import { Notice } from "./notice";

export function FailureText({ error }: { error: unknown }): ReactNode {
  const { ui, reasons, locale } = useWording();
  const { message, requestId, retryAfterSeconds, isUnexpected, ...failure } = readFailure(error);
  const reason = adviceKey(failure);
  const browserSentences: Partial<Record<string, string>> = ui.failures;
  return (
    <>
      <p>
        {reasons[reason] ??
          browserSentences[reason] ??
          (readsEnglish(locale) ? message : ui.failures.unexpected)}
        {retryAfterSeconds ? ` ${ui.retryAt(formatDistance(retryAfterSeconds, locale))}` : null}
      </p>
      {isUnexpected && requestId && (
        <p className="mt-2 text-xs text-muted">
          {ui.requestIdLabel} <CopyableText value={requestId} what={ui.requestId} />
        </p>
      )}
    </>
  );
}

/** Says why a call or a passkey prompt failed, and renders nothing while there is no error. */
export function FailureNotice({ error, action }: { error: unknown; action?: ReactNode }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="danger" action={action}>
      <FailureText error={error} />
    </Notice>
  );
}
