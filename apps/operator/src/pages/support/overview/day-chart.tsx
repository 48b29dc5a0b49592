import { Card } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { words } from "../../../wording";
import { number } from "../../../wording/counts";

const { activity } = words.overview;
const dayFormat = new Intl.DateTimeFormat(words.locale, { day: "numeric", month: "short", timeZone: "UTC" });

export const formatDay = (day: string): string => dayFormat.format(new Date(day));

interface DayChartProps {
  title: string;
  /** A background class for the bars. */
  colour: string;
  points: { day: string; count: number }[];
}

/** One series as bars, on a scale of its own. A screen reader gets a summary here, and every figure in the table. */
export function DayChart({ title, colour, points }: DayChartProps): ReactNode {
  const [pointedAt, setPointedAt] = useState<string>();
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last) return null;

  const total = points.reduce((sum, { count }) => sum + count, 0);
  const peak = points.reduce((best, point) => (point.count > best.count ? point : best));
  const pointed = points.find(({ day }) => day === pointedAt);
  const summary =
    total > 0 ? activity.summary(title, number(peak.count), formatDay(peak.day)) : activity.none(title);

  return (
    <Card>
      <div className="px-4 py-5 sm:px-6">
        <h3 className="font-medium text-muted">{title}</h3>
        <p className="flex flex-wrap items-baseline justify-between gap-x-3 tabular-nums">
          <span className="text-3xl/10 font-semibold tracking-tight">{number(total)}</span>
          <span className="text-[0.8125rem] text-muted">
            {pointed
              ? activity.onDay(number(pointed.count), formatDay(pointed.day))
              : activity.today(number(last.count))}
          </span>
        </p>
        <div role="img" aria-label={summary} className="mt-3 text-xs text-muted tabular-nums">
          <div className="h-5 border-b border-dashed">{total > 0 && number(peak.count)}</div>
          <div className="flex h-32 border-b border-edge" onPointerLeave={() => setPointedAt(undefined)}>
            {points.map(({ day, count }) => (
              <div
                key={day}
                className="flex min-w-0 flex-1 items-end justify-center hover:bg-sunken"
                onPointerEnter={() => setPointedAt(day)}
              >
                {count > 0 && (
                  <div
                    className={`min-h-0.5 w-3/4 rounded-t-xs forced-color-adjust-none ${colour}`}
                    style={{ height: `${(100 * count) / peak.count}%` }}
                  />
                )}
              </div>
            ))}
          </div>
          <div className="mt-1.5 flex justify-between">
            <span>{formatDay(first.day)}</span>
            <span>{formatDay(last.day)}</span>
          </div>
        </div>
      </div>
    </Card>
  );
}
