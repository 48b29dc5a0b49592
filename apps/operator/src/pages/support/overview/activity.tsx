import type { ReactNode } from "react";
import type { Outputs } from "../../../api";
import { Disclosure } from "../../../lists/disclosure";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";
import { DayChart, formatDay } from "./day-chart";

const { activity } = words.overview;

const series = [
  { name: "signUps", colour: "bg-success" },
  { name: "signIns", colour: "bg-accent-ink" },
  { name: "failures", colour: "bg-danger" },
] as const;

export function Activity({ days }: Pick<Outputs["operator"]["overview"], "days">): ReactNode {
  return (
    <>
      <div className="grid gap-4 md:grid-cols-3">
        {series.map(({ name, colour }) => (
          <DayChart
            key={name}
            title={activity.series[name]}
            colour={colour}
            points={days.map((figures) => ({ day: figures.day, count: figures[name] }))}
          />
        ))}
      </div>
      <Disclosure label={activity.showTable}>
        <table aria-label={activity.title} className="w-full max-w-xl text-end tabular-nums">
          <thead className="border-b text-xs text-muted">
            <tr className="*:py-2 *:font-medium">
              <th scope="col" className="text-start">
                {activity.day}
              </th>
              {series.map(({ name }) => (
                <th key={name} scope="col">
                  {activity.series[name]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody className="divide-y">
            {days.toReversed().map((figures) => (
              <tr key={figures.day}>
                <th scope="row" className="py-1 text-start font-normal">
                  {formatDay(figures.day)}
                </th>
                {series.map(({ name }) => (
                  <td key={name}>{number(figures[name])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Disclosure>
    </>
  );
}
