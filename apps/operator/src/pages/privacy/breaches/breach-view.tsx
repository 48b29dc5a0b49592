import { useQuery } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { type Outputs, trpc } from "../../../api";
import { RecordView } from "../../../lists/record-view";
import { words } from "../../../wording";

export type Breach = Outputs["operator"]["breaches"]["get"];
export type BreachRow = Outputs["operator"]["breaches"]["list"]["items"][number];

export const breachPath = (id: string, page?: "edit" | "report"): string =>
  page ? `/breaches/${id}/${page}` : `/breaches/${id}`;

/** Loads the breach that the address names, and keeps it fresh while its mail is going out. */
export function BreachView({ children }: { children: (breach: Breach) => ReactNode }): ReactNode {
  const { breachId = "" } = useParams({ strict: false });
  const query = useQuery(
    trpc.operator.breaches.get.queryOptions(
      { breachId },
      { refetchInterval: ({ state }) => (state.data?.mailing ? 1500 : false) },
    ),
  );
  return (
    <RecordView {...words.breaches.one} listPath="/breaches" query={query}>
      {children}
    </RecordView>
  );
}
