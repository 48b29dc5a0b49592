import { appHints } from "./app-hints";

let typed: string | undefined;

/** Whatever was last typed into an email field, so that the next screen does not ask for it again. */
export const typedEmail = (): string => typed ?? appHints.email ?? "";

addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.name === "email") typed = target.value;
});
