import { Card, QueryView } from "@keyfold/ui";
import type { ComponentProps, ReactNode } from "react";

/** For content that brings its own cards. Its loading and failed states get one too, as a table's do. */
export function CardQueryView<Data>(props: ComponentProps<typeof QueryView<Data>>): ReactNode {
  const view = <QueryView {...props} />;
  return props.query.data === undefined ? <Card>{view}</Card> : view;
}
