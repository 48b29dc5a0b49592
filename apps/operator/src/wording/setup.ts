import { counted } from "./counts";

export const setup = {
  tab: "Setup",
  title: "Set up Keyfold",
  progress: (done: number, all: number): string =>
    `${done} of ${all} done. Keyfold checks each step itself. Restart it after you change a setting.`,
  done: "Done",
  toDo: "To do",
  showHow: "Show how",
  hide: {
    action: "Hide",
    label: "Hide the checklist",
    done: "The checklist is hidden. It is still under Settings.",
  },
  email: {
    title: "Send a test email",
    advice: "Customers verify and recover their accounts by email, so it has to reach them.",
    send: "Send me a test email",
    openInbox: "Open the local inbox",
    local:
      "Email goes to the local inbox for now. This step is done once a real mail server accepts an email.",
    sending: "Sending…",
    sent: (to: string): string => `The mail server accepted the test email for ${to}. Check that it arrived.`,
    sentLocally:
      "The test email is in the local inbox. To finish this step, set up a real mail server and send another.",
    failed: (cause: string): string => `The test email was not sent. ${cause}`,
  },
  app: {
    title: "Connect an app",
    advice: "Protect your app with a few lines of code, or add it as an OpenID Connect client.",
    link: "Add an OpenID Connect client",
    found: ({ origins, clients, keys }: Record<"origins" | "clients" | "keys", number>): string =>
      `Found ${[
        origins > 0 && `${counted(origins, "app origin")} in the config`,
        clients > 0 && counted(clients, "OpenID Connect client"),
        keys > 0 && `${counted(keys, "service key")} in use`,
      ]
        .filter(Boolean)
        .join(", ")}.`,
  },
  brand: {
    title: "Add your brand",
    advice: "Customers still see the name Keyfold. Give the pages and emails your own name, logo and colour.",
    link: "Preview the emails",
  },
  tables: {
    title: "Map your tables",
    advice:
      "Tell Keyfold which of your app’s tables hold personal data, so that export, erasure and merge cover them.",
    link: "Open the data map",
    found: ({ mapped, open }: Record<"mapped" | "open", number>): string =>
      mapped + open === 0
        ? "Keyfold found no table to map in its database."
        : `${counted(mapped, "table")} mapped, ${open} to go.`,
  },
  passkey: {
    title: "Add a second passkey",
    advice: "With a passkey on another device, losing one does not lock you out of the console.",
    link: "Open your passkeys",
  },
  operator: {
    title: "Add a second operator",
    advice: "Reversing a merge and resolving a dispute both take a second admin.",
    link: "Open the team",
    waiting: "An invitation has been sent, but nobody has accepted it yet.",
  },
};
