import { type BetterAuth, startBetterAuth } from "./speed/better-auth";
import { measureGuards } from "./speed/guarded";
import { type Keyfold, startKeyfold } from "./speed/keyfold";
import { readOptions } from "./speed/options";
import { figure, printResults, printTable } from "./speed/report";
import { compareByRound, runRounds, type Scenario } from "./speed/rounds";
import { type Stage, withStage } from "./speed/stage";

const options = readOptions(100_000);

async function measureEndpoints(
  stage: Stage,
  keyfold: Keyfold,
  { plain, joined }: BetterAuth,
): Promise<object> {
  const results = await runRounds(stage, [
    keyfold.sessionCheck,
    plain.sessionCheck,
    keyfold.sessionCheckTrpc,
    joined.sessionCheck,
    keyfold.extension,
    plain.signIn,
    keyfold.signIn,
    joined.signIn,
  ]);

  const times = (theirs: Scenario, ours: Scenario): number =>
    compareByRound(results, [theirs, ours], (a, b) => a / b);
  const against = (rival: typeof plain) => ({
    sessionCheck: times(rival.sessionCheck, keyfold.sessionCheck),
    sessionCheckTrpc: times(rival.sessionCheck, keyfold.sessionCheckTrpc),
    signIn: times(rival.signIn, keyfold.signIn),
  });
  const [ratios, ratiosWithJoins] = [against(plain), against(joined)];
  const listed = [
    ...[
      keyfold.sessionCheck,
      keyfold.sessionCheckTrpc,
      keyfold.extension,
      plain.sessionCheck,
      joined.sessionCheck,
    ],
    ...[keyfold.signIn, plain.signIn, joined.signIn],
  ].flatMap((scenario) => results.get(scenario) ?? []);

  printResults(stage, listed);
  printTable(
    1,
    ["Less CPU than Better Auth", "On its defaults", "With joins on"],
    (
      [
        ["sessionCheck", "`GET /api/auth/session`"],
        ["sessionCheckTrpc", "`auth.session.get` by tRPC"],
        ["signIn", "Sign-in, options and verify"],
      ] as const
    ).map(([key, label]) => [
      label,
      ...[figure(ratios[key], 1), figure(ratiosWithJoins[key], 1)].map((ratio) => `${ratio}×`),
    ]),
  );
  return { ratios, ratiosWithJoins, results: listed };
}

await withStage(options, async (stage) => {
  const keyfold = await startKeyfold(stage, options.users);
  const rival = await startBetterAuth(stage, options.users);
  const guarded = options.only === "endpoints" ? undefined : await measureGuards(stage, keyfold, rival);
  const endpoints = options.only === "guards" ? {} : await measureEndpoints(stage, keyfold, rival);
  if (options.json) console.log(JSON.stringify({ guarded, ...endpoints, options }));
});
