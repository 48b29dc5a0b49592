import { buttonClass, Card, EmptyState, Page, QueryView, readFailure } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { SearchX } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface RecordViewProps<Data> extends ComponentProps<typeof QueryView<Data>> {
  /** The page's heading until the record gives it one. */
  title: string;
  missing: { title: string; body: string; back: string };
  listPath: string;
}

/** The page of one customer, merge or breach: loading, failed, not found, or as `children` draws it. */
export function RecordView<Data>({
  title,
  missing,
  listPath,
  query,
  children,
}: RecordViewProps<Data>): ReactNode {
  const isMissing = ["not_found", "invalid_input"].includes(readFailure(query.error).reason);
  if (query.data !== undefined && !isMissing) return children(query.data);
  const back = (
    <Link to={listPath} className={buttonClass()}>
      {missing.back}
    </Link>
  );
  return (
    <Page title={title}>
      <Card>
        {isMissing ? (
          <EmptyState icon={SearchX} title={missing.title} action={back}>
            {missing.body}
          </EmptyState>
        ) : (
          <QueryView query={query}>{children}</QueryView>
        )}
      </Card>
    </Page>
  );
}
