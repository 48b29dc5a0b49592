import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { IconTile } from "../feedback/icon-tile";
import type { Tone } from "../feedback/tones";

interface CardProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** Its children run edge to edge, with a line between them: use `CardBody`, `ItemList` or `Details`. */
export function Card({ title, description, actions, children }: CardProps): ReactNode {
  return (
    <section className="divide-y overflow-hidden rounded-2xl border bg-surface shadow-card">
      {title && (
        <div className="flex flex-wrap items-center justify-between gap-3 px-4 py-4 sm:px-6">
          <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
            <h2 className="text-[0.9375rem] font-semibold">{title}</h2>
            {description && <p className="text-muted">{description}</p>}
          </div>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

export function CardBody({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-col gap-4 px-4 py-5 sm:px-6">{children}</div>;
}

export function ItemList({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y">
      {children}
    </ul>
  );
}

interface ItemProps {
  icon: LucideIcon;
  tone?: Tone;
  title: string;
  badges?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Item({ icon, tone, title, badges, actions, children }: ItemProps): ReactNode {
  return (
    <li className="flex gap-4 px-4 py-4 sm:px-6">
      <IconTile icon={icon} tone={tone} />
      <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-4 gap-y-2.5">
        <div className="min-w-0 flex-1 basis-56">
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <bdi className="font-medium wrap-anywhere">{title}</bdi>
            {badges}
          </div>
          <div className="text-[0.8125rem]/5 text-muted">{children}</div>
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
    </li>
  );
}

export function Details({ children }: { children: ReactNode }): ReactNode {
  return <dl className="divide-y">{children}</dl>;
}

export function Detail({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-baseline gap-x-6 px-4 py-4 sm:grid-cols-[10rem_1fr] sm:px-6">
      <dt className="text-muted">{label}</dt>
      <dd className="flex min-w-0 flex-wrap items-center gap-x-2 wrap-anywhere">{children}</dd>
    </div>
  );
}
