import type { AssertionCeremony } from "@keyfold/ui";
import { api } from "../api";

export const stepUp: AssertionCeremony = {
  begin: () => api.auth.session.options.mutate(),
  finish: (input) => api.auth.session.refresh.mutate(input),
};
