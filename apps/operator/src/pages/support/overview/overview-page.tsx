import { Page, QueryView, Select } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { UnfinishedSetup } from "../../oversight/setup/setup-checklist";
import { Activity } from "./activity";
import { AttentionList } from "./attention-list";
import { SparePasskeyNotice } from "./spare-passkey-notice";

const { overview } = words;
const periods = ["7", "30", "90"] as const;
const options = periods.map((value) => ({ value, label: overview.activity.days(Number(value)) }));

export default function OverviewPage(): ReactNode {
  const { value: period = "30", onChange } = useList({ days: periods }).filter("days");
  const query = useQuery(trpc.operator.overview.queryOptions({ days: Number(period) }, keepRows));
  return (
    <Page title={overview.title} description={overview.description}>
      <QueryView query={query} bringsCards skeletonRows={5}>
        {({ attention, days }) => (
          <>
            {/* A breach's deadline must not wait below the checklist. */}
            {attention.length > 0 && <AttentionList entries={attention} />}
            <UnfinishedSetup otherwise={<SparePasskeyNotice />} />
            {attention.length === 0 && <AttentionList entries={attention} />}
            <section className="flex flex-col gap-4">
              <div className="flex flex-wrap items-end justify-between gap-3">
                <div>
                  <h2 className="text-[0.9375rem] font-semibold">{overview.activity.title}</h2>
                  <p className="text-muted">{overview.activity.note}</p>
                </div>
                <Select
                  label={overview.activity.period}
                  options={options}
                  value={period}
                  onChange={onChange}
                />
              </div>
              <Activity days={days} />
            </section>
          </>
        )}
      </QueryView>
    </Page>
  );
}
