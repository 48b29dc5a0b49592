import { useRef, useState } from "react";
import { asKeyfoldError, type KeyfoldError } from "../errors/keyfold-error";

export interface Attempt {
  isPending: boolean;
  error: KeyfoldError | undefined;
  /** Does nothing while an earlier run is under way. */
  run: (action: () => Promise<unknown>) => void;
}

export function useAttempt(): Attempt {
  const [state, setState] = useState<{ isPending: boolean; error?: KeyfoldError }>({ isPending: false });
  const isRunning = useRef(false);

  function run(action: () => Promise<unknown>): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isPending: true });
    void action()
      .then(() => undefined, asKeyfoldError)
      .then((error) => {
        isRunning.current = false;
        setState({ isPending: false, error });
      });
  }

  return { isPending: state.isPending, error: state.error, run };
}
