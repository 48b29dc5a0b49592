import { startBetterAuth } from "./speed/better-auth";
import { startKeyfold } from "./speed/keyfold";
import { readOptions } from "./speed/options";
import { figure, printResults, printTable } from "./speed/report";
import { runRounds, type Scenario } from "./speed/rounds";
import { withStage } from "./speed/stage";

const options = readOptions(100_000);

await withStage(options, async (stage) => {
  const keyfold = await startKeyfold(stage, options.users);
  const { plain, joined } = await startBetterAuth(stage, options.users);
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

  const cost = (scenario: Scenario): number => results.get(scenario)?.cpuMicros ?? NaN;
  const against = (rival: typeof plain) => ({
    sessionCheck: cost(rival.sessionCheck) / cost(keyfold.sessionCheck),
    sessionCheckTrpc: cost(rival.sessionCheck) / cost(keyfold.sessionCheckTrpc),
    signIn: cost(rival.signIn) / cost(keyfold.signIn),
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
    ["Less CPU than Better Auth", "On its defaults", "With joins on", "Must reach", "Aim"],
    (
      [
        ["sessionCheck", "`GET /api/auth/session`", 12, 25],
        ["sessionCheckTrpc", "`auth.session.get` by tRPC", 4, 8],
        ["signIn", "Sign-in, options and verify", 3, 6],
      ] as const
    ).map(([key, label, must, aim]) => [
      label,
      ...[figure(ratios[key], 1), figure(ratiosWithJoins[key], 1), must, aim].map((times) => `${times}×`),
    ]),
  );
  if (options.json) console.log(JSON.stringify({ ratios, ratiosWithJoins, options, results: listed }));
});
