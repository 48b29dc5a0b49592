import { build } from "./build.mjs";
import { installMissing } from "./install.mjs";

// npm runs this to make the package from a checkout or a git URL, and after any plain `npm install`. The other
// scripts build what they need by themselves, so their own installs skip it.
if (!process.env.KEYFOLD_SKIP_PREPARE) {
  await installMissing();
  await build();
}
