import { type AlertKind, alertKinds } from "../../alert-kinds";
import type { Envelope, Letter } from "../letter";

export const alertLetters = {
  alert: ({ app, consoleOrigin }: Envelope, { kind }: { kind: AlertKind }): Letter => ({
    subject: `${app} alert: ${alertKinds[kind].title}`,
    paragraphs: [alertKinds[kind].advice],
    button: { label: "Open the alerts", url: `${consoleOrigin}/alerts` },
    footnotes: ["You get this because you are a superadmin."],
  }),
};
