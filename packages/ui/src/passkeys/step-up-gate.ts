type Listener = () => void;

const listeners = new Set<Listener>();
let waiting: ((isConfirmed: boolean) => void)[] = [];

const notify = (): void => listeners.forEach((listener) => listener());

/** Joins the calls that need a fresh assertion to the one dialog that asks for it. */
export const stepUpGate = {
  ask(): Promise<boolean> {
    if (listeners.size === 0) return Promise.resolve(false);
    return new Promise((resolve) => {
      waiting.push(resolve);
      notify();
    });
  },
  answer(isConfirmed: boolean): void {
    for (const resolve of waiting) resolve(isConfirmed);
    waiting = [];
    notify();
  },
  isAsking: (): boolean => waiting.length > 0,
  subscribe(listener: Listener): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};
