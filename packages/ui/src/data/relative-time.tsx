import { type ReactNode, useEffect, useState } from "react";
import { formatDateTime, formatDistance } from "../wording/format-time";
import { useWording } from "../wording/wording";

/** The current time in milliseconds, renewed often enough for text that counts in minutes. */
export function useNow(): number {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), 15_000);
    return () => clearInterval(timer);
  }, []);
  return Date.now();
}

interface RelativeTimeProps {
  time: string;
  /** Sets the time in a sentence, such as "Added 2 hours ago". */
  phrase?: (when: string) => string;
}

export function RelativeTime({ time, phrase }: RelativeTimeProps): ReactNode {
  const { ui, locale } = useWording();
  const seconds = (Date.parse(time) - useNow()) / 1000;
  const when = seconds > -60 && seconds < 2 ? ui.justNow : formatDistance(seconds, locale);
  return (
    <time dateTime={time} title={formatDateTime(time, locale)}>
      {phrase ? phrase(when) : when}
    </time>
  );
}
