import type { ReactNode } from "react";
import { adviceKey, type KeyfoldError } from "../errors/keyfold-error";
import { formatDistance } from "../words/format-distance";
import { readsEnglish, useWording } from "./wording";

/** Says why a call or a passkey prompt failed. Its children are a way out. */
export function FailureNotice({ error, children }: { error: KeyfoldError; children?: ReactNode }): ReactNode {
  const { words, locale } = useWording();
  const { reason, retryAfterSeconds, requestId, httpStatus = 0 } = error.data;
  const sentences: Partial<Record<string, string>> = { ...words.failures, ...words.reasons };
  return (
    <div className="kf-notice kf-danger" role="alert">
      <p className="kf-text">
        {sentences[adviceKey(error.data)] ??
          (readsEnglish(locale) ? error.message : words.failures.unexpected)}
        {retryAfterSeconds ? ` ${words.retryAt(formatDistance(retryAfterSeconds, locale))}` : null}
      </p>
      {httpStatus >= 500 && reason !== "auth_disabled" && requestId && (
        <p className="kf-hint">
          {words.requestIdLabel} <code className="kf-code">{requestId}</code>
        </p>
      )}
      {children}
    </div>
  );
}
