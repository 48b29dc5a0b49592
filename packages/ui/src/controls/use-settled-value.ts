import { useEffect, useState } from "react";

const pauseMilliseconds = 200;

/** The value once typing has paused, so that a search costs one call and not one a key. */
export function useSettledValue<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), pauseMilliseconds);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
