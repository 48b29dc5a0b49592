import type { ReactNode } from "react";
import { PageTitle } from "./page-title";

interface PageProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** A screen inside an app's shell. */
export function Page({ title, description, actions, children }: PageProps): ReactNode {
  return (
    <div className="flex flex-col gap-6">
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-4">
        <div className="min-w-0 flex-1 basis-72">
          <PageTitle>{title}</PageTitle>
          {description && <p className="mt-1 max-w-3xl text-pretty text-muted">{description}</p>}
        </div>
        {actions && <div className="flex max-w-full flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}
