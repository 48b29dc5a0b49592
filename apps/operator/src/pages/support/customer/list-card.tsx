import { Card, CardBody, ItemList } from "@keyfold/ui";
import type { ReactNode } from "react";

interface ListCardProps {
  title: string;
  /** Said when there are no rows. */
  none: string;
  actions?: ReactNode;
  children: ReactNode[];
}

export function ListCard({ title, none, actions, children }: ListCardProps): ReactNode {
  return (
    <Card title={title} actions={children.length > 0 && actions}>
      {children.length > 0 ? (
        <ItemList label={title}>{children}</ItemList>
      ) : (
        <CardBody>
          <p className="text-muted">{none}</p>
        </CardBody>
      )}
    </Card>
  );
}
