import { buttonClass, Notice } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { useOperator } from "../../../session";
import { words } from "../../../wording";

const { spare } = words.settings.passkeys;

export function SparePasskeyNotice(): ReactNode {
  const enabled = useOperator().role === "superadmin";
  const { data } = useQuery(trpc.operator.credentials.list.queryOptions(undefined, { enabled }));
  if (!data?.needsSpare) return null;
  const link = (
    <Link to="/settings" search={{ tab: "passkeys" }} className={buttonClass({ size: "small" })}>
      {spare.link}
    </Link>
  );
  return (
    <Notice tone="warning" title={spare.title} action={link}>
      {spare.body}
    </Notice>
  );
}
