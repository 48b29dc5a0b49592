import { forwardAuth, openIdConnect } from "./speed/apps";
import { startKeyfold } from "./speed/keyfold";
import { readOptions } from "./speed/options";
import { printResults } from "./speed/report";
import { runRounds } from "./speed/rounds";
import { withStage } from "./speed/stage";

const options = readOptions(100_000);

await withStage(options, async (stage) => {
  const keyfold = await startKeyfold(stage, options.users);
  console.error("Signing people in to the apps…");
  const [opaque, signed] = await Promise.all([
    openIdConnect(keyfold, options, null),
    openIdConnect(keyfold, options, "https://api.example.com"),
  ]);
  const pass = forwardAuth(keyfold, options.users);
  const scenarios = [keyfold.sessionCheck, pass, opaque.introspection, opaque.refresh, signed.refresh];
  const results = [...(await runRounds(stage, scenarios)).values()];
  printResults(stage, results);
  if (options.json) console.log(JSON.stringify({ options, results }));
});
