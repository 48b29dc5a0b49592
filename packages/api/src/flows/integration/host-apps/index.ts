export { checkForGuard } from "./check-for-guard";
export { readPageSession, rememberReturn } from "./embedded-page";
