export interface Framework {
  name: string;
  /** Where the app runs in development. Next.js and Hono are moved from port 3000, which is Keyfold's. */
  appUrl: string;
  steps: string[];
  /** In the package's docs folder. */
  guide: string;
}

const options = `{ url: "http://localhost:3000", appUrl: "http://localhost:8080" }`;

const onServer = (name: string, guard: string, use: string, guide = "guards.md"): Framework => ({
  name,
  appUrl: "http://localhost:8080",
  guide,
  steps: [
    `Guard your routes:\n     import { ${guard} } from "keyfold/client";\n     ${use.replace("%", `${guard}(${options})`)};`,
    "Start your app on port 8080, and open http://localhost:8080",
  ],
});

const next: Framework = {
  name: "Next.js",
  appUrl: "http://localhost:8080",
  guide: "quick-start-next.md",
  steps: [
    `In a server component under <Suspense>, ask who is signed in:
     import { getSession } from "keyfold/client";
     const session = await getSession({ headers: await headers() }, ${options});`,
    `With no session, show the form:
     import { KeyfoldProvider, SignIn } from "keyfold/react";
     <KeyfoldProvider url="http://localhost:3000"><SignIn redirectTo="/" /></KeyfoldProvider>`,
    "Start your app beside Keyfold: npx next dev --port 8080",
  ],
};

function vite(has: (dependency: string) => boolean): Framework {
  const inReact = `Show the form until someone is signed in:
     import { KeyfoldProvider, SignIn, useSession } from "keyfold/react";
     const Page = () => (useSession().user ? <App /> : <SignIn />);
     <KeyfoldProvider url="http://localhost:3000"><Page /></KeyfoldProvider>`;
  const withoutReact = `Call signUp, signIn and getSession from your own forms:
     import { createBrowserClient } from "keyfold/browser";
     const keyfold = createBrowserClient({ url: "http://localhost:3000" });`;
  const api = `Guard your API:
     import { expressSession } from "keyfold/client";
     app.use("/api", expressSession({ url: "http://localhost:3000", appUrl: "http://localhost:5173" }));`;
  return {
    name: has("express") ? "Vite with Express" : "Vite",
    appUrl: "http://localhost:5173",
    guide: "quick-start-vite.md",
    steps: [
      has("react") ? inReact : withoutReact,
      ...(has("express") ? [api] : []),
      "Start your app, and open http://localhost:5173",
    ],
  };
}

export const anyOtherApp: Omit<Framework, "name"> = {
  appUrl: "http://localhost:8080",
  guide: "guards.md",
  steps: [
    `Ask who sent a request:
     import { getSession } from "keyfold/client";
     const session = await getSession(request, ${options});`,
    "Start your app on port 8080, and open http://localhost:8080",
  ],
};

/** The first that the project depends on. */
export function findFramework(dependencies: string[]): Framework | undefined {
  const has = (dependency: string): boolean => dependencies.includes(dependency);
  if (has("next")) return next;
  if (has("hono")) return onServer("Hono", "honoSession", "app.use(%)", "quick-start-hono.md");
  if (has("vite")) return vite(has);
  if (has("express")) return onServer("Express", "expressSession", "app.use(%)");
  if (has("fastify")) return onServer("Fastify", "fastifySession", 'app.addHook("onRequest", %)');
  return undefined;
}
