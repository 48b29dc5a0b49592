import type { ReactNode } from "react";

export function Avatar({ name, isLarge }: { name: string; isLarge?: boolean }): ReactNode {
  const letters = name.split(/\s+/).flatMap((word) => /^[\p{L}\p{N}]/u.exec(word) ?? []);
  const initials = letters.slice(0, 2).join("\u200c") || "·";
  return (
    <span
      aria-hidden
      data-initials={initials}
      className={`grid shrink-0 place-items-center rounded-full bg-accent-soft font-semibold text-accent-ink uppercase ring-1 ring-current/15 ring-inset before:content-[attr(data-initials)] ${isLarge ? "size-14 text-lg" : "size-9 text-xs"}`}
    />
  );
}

export function Person({ displayName, email }: { displayName: string; email: string }): ReactNode {
  return (
    <span className="flex max-w-full min-w-0 items-center gap-3">
      <Avatar name={displayName} />
      <span className="flex min-w-0 flex-col items-start *:max-w-full *:truncate">
        <bdi title={displayName} className="leading-5 font-medium">
          {displayName}
        </bdi>
        <bdi title={email} className="text-[0.8125rem]/5 text-muted">
          {email}
        </bdi>
      </span>
    </span>
  );
}
