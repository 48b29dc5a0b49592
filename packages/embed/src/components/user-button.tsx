import { type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from "react";
import { FailureNotice } from "../forms/failure-notice";
import { useAttempt } from "../forms/use-attempt";
import { useWording } from "../forms/wording";
import { loadPage } from "./addresses";
import { Root } from "./root";
import { useShared } from "./shared-state";

export interface UserButtonProps {
  /** A page to load after signing out. A page that is rendered on a server needs it, if only to load itself again. */
  redirectTo?: string;
  onSignedOut?: () => unknown;
  className?: string;
}

/** An avatar that opens the person's name, a link to their account and a sign-out button. Signed out, it is nothing. */
export function UserButton(props: UserButtonProps): ReactNode {
  const { user } = useShared().state;
  return user && <Avatar {...props} name={user.displayName} email={user.email} />;
}

function Avatar({
  name,
  email,
  redirectTo,
  onSignedOut,
  className = "",
}: UserButtonProps & { name: string; email: string }): ReactNode {
  const { client } = useShared();
  const { user: words } = useWording().words;
  const [isOpen, setOpen] = useState(false);
  const { isPending, error, run } = useAttempt();
  const id = useId();
  const [button, panel] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];

  // The button may stand anywhere in the host's page, so the panel is moved into view.
  useLayoutEffect(() => {
    if (!isOpen || !panel.current) return;
    const { left, right } = panel.current.getBoundingClientRect();
    const shift = Math.max(8 - left, Math.min(0, document.documentElement.clientWidth - 8 - right));
    panel.current.style.translate = `${shift}px`;
  }, [isOpen, panel]);

  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    function closeIfElsewhere(event: Event): void {
      if (!event.composedPath().some((node) => node === button.current || node === panel.current))
        setOpen(false);
    }
    function closeOnEscape({ key }: KeyboardEvent): void {
      if (key !== "Escape") return;
      setOpen(false);
      button.current?.focus();
    }
    for (const type of ["pointerdown", "focusin"])
      document.addEventListener(type, closeIfElsewhere, { signal: listening.signal });
    document.addEventListener("keydown", closeOnEscape, { signal: listening.signal });
    return () => listening.abort();
  }, [isOpen, button, panel]);

  async function signOut(): Promise<void> {
    await client.signOut();
    await onSignedOut?.();
    if (redirectTo !== undefined) loadPage(redirectTo);
  }

  return (
    <Root className={`kf-user ${className}`}>
      <button
        ref={button}
        className="kf-avatar"
        type="button"
        aria-label={words.menu}
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        onClick={() => setOpen(!isOpen)}
      >
        {/[\p{L}\p{N}]\p{M}*/u.exec(name + email)?.[0].toUpperCase()}
      </button>
      {isOpen && (
        <div ref={panel} id={id} className="kf-panel">
          <p className="kf-text">
            <bdi className="kf-strong">{name}</bdi>
            <bdi className="kf-muted">{email}</bdi>
          </p>
          {error && <FailureNotice error={error} />}
          <a className="kf-button" href={`${client.url}/account`}>
            {words.manage}
          </a>
          <button
            className="kf-button"
            type="button"
            aria-disabled={isPending || undefined}
            onClick={() => run(signOut)}
          >
            {words.signOut}
          </button>
        </div>
      )}
    </Root>
  );
}
