/** How long a batch waits for the one ahead, so that one stalled connection cannot hold up every caller. */
const patienceMs = 5;
const maxBatchSize = 200;

interface Waiter<Ask, Answer> {
  ask: Ask;
  resolve(answer: Answer | undefined): void;
  reject(error: unknown): void;
}

/**
 * Lets concurrent callers share one query. A batch closes before it is sent, so nobody is answered by a query that
 * began before they asked: each sees all that was committed by then, just as with a query of their own.
 * `answerAll` gives its answers in the order of the asks.
 */
export function coalesce<Ask, Answer>(
  answerAll: (asks: Ask[]) => Promise<(Answer | undefined)[]>,
): (ask: Ask) => Promise<Answer | undefined> {
  let open: Waiter<Ask, Answer>[] = [];
  let running = 0;
  let patience: NodeJS.Timeout | undefined;
  let wasAlone = false;

  async function run(batch: Waiter<Ask, Answer>[]): Promise<void> {
    running++;
    try {
      const answers = await answerAll(batch.map(({ ask }) => ask));
      batch.forEach((waiter, index) => waiter.resolve(answers[index]));
    } catch (error) {
      for (const waiter of batch) waiter.reject(error);
    }
    running--;
    if (open.length > 0) setImmediate(send);
  }

  function send(): void {
    clearTimeout(patience);
    const batch = open;
    open = [];
    if (batch.length === 0) return;
    wasAlone = batch.length === 1;
    void run(batch);
  }

  return (ask) =>
    new Promise((resolve, reject) => {
      const size = open.push({ ask, resolve, reject });
      if (size === maxBatchSize) send();
      else if (size > 1) return;
      else if (running > 0) patience = setTimeout(send, patienceMs);
      // While asks come one at a time, waiting for company would only cost each a turn of the event loop.
      else if (wasAlone) process.nextTick(send);
      // At the end of this turn, when every request that has already arrived has been read.
      else setImmediate(send);
    });
}
