import { type Column, RelativeTime } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import type { Outputs } from "../../api";
import { Clamped } from "../../lists/clamped";
import { words } from "../../wording";
import { mergePath, MergeStatus } from "./merge-status";

export type MergeRow = Outputs["operator"]["merges"]["list"]["items"][number];

const { columns, tombstone, into } = words.merges;

export const mergeColumns: Column<MergeRow>[] = [
  {
    header: columns.accounts,
    cell: ({ mergeId, primaryEmail, secondaryEmail }) => (
      <Link
        to={mergePath(mergeId)}
        className="flex flex-col rounded-lg wrap-anywhere after:absolute after:inset-0"
      >
        <span className="font-medium">{secondaryEmail ?? tombstone}</span>
        <span className="text-[0.8125rem]/5 text-muted">{into(primaryEmail ?? tombstone)}</span>
      </Link>
    ),
  },
  { header: columns.status, width: "w-44", cell: ({ status }) => <MergeStatus status={status} /> },
  {
    header: columns.ticket,
    width: "w-36",
    cell: ({ ticket }) => (
      <Clamped text={ticket}>
        <bdi>{ticket}</bdi>
      </Clamped>
    ),
  },
  { header: columns.started, width: "w-36", cell: ({ createdAt }) => <RelativeTime time={createdAt} /> },
];
