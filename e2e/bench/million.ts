import { startKeyfold } from "./speed/keyfold";
import { readOptions } from "./speed/options";
import { figure, printResults, printTable } from "./speed/report";
import { compareByRound, runRounds } from "./speed/rounds";
import { withStage } from "./speed/stage";

const options = readOptions(1_000_000);

await withStage(options, async (stage) => {
  const start = (users: number) => startKeyfold(stage, users, `${figure(users)} users`);
  const small = await start(Math.round(options.users / 10));
  const large = await start(options.users);
  const operations = ["sessionCheck", "sessionCheckTrpc", "signIn"] as const;
  const results = await runRounds(
    stage,
    operations.flatMap((key) => [small[key], large[key]]),
  );

  const growth = (key: (typeof operations)[number]): number =>
    compareByRound(results, [large[key], small[key]], (a, b) => a / b);
  printResults(stage, [...results.values()]);
  printTable(
    1,
    ["Operation", "Rise in CPU"],
    operations.map((key) => [small[key].operation, `${figure((growth(key) - 1) * 100)}%`]),
  );
  if (options.json) {
    const factors = Object.fromEntries(operations.map((key) => [key, growth(key)]));
    console.log(JSON.stringify({ growth: factors, options, results: [...results.values()] }));
  }
});
