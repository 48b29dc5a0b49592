import { oidcClients, oidcGrants } from "@keyfold/db";
import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Services } from "../../../base/services";
import { baseProcedure } from "../../../identity/guards/base";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { isListedApp, startPath } from "../forward-auth/return-address";
import { clientIdShape } from "../oidc/clients/client-store";
import { resumePath } from "../oidc/paths";
import { readTicket } from "../oidc/ticket";

/** Both values come from the config or from an operator, and never from the request. */
const namedApp = z.object({ name: z.string(), url: z.string().nullable() });
type NamedApp = z.output<typeof namedApp>;

function webOrigin(address: string | null | undefined): string | undefined {
  const url = address && URL.canParse(address) ? new URL(address) : undefined;
  return url && /^https?:$/.test(url.protocol) ? url.origin : undefined;
}

function homeApp({ config: { appName, appUrl } }: Services): NamedApp | undefined {
  return appUrl === undefined ? undefined : { name: appName, url: appUrl };
}

function configuredApp(services: Services, origin: string | undefined): NamedApp | undefined {
  if (!origin) return undefined;
  const name = services.config.appNames[origin];
  if (origin === webOrigin(services.config.appUrl) && !name) return homeApp(services);
  return name || isListedApp(services, origin)
    ? { name: name ?? new URL(origin).host, url: origin }
    : undefined;
}

/** A client that registered itself chose its own name, which only the consent page may show, with its warning. */
async function clientApp(
  { db, config }: Services,
  matching: SQL,
  origin?: string,
): Promise<NamedApp | undefined> {
  const [client] = await db
    .select()
    .from(oidcClients)
    .where(and(matching, eq(oidcClients.selfRegistered, false)))
    .orderBy(oidcClients.createdAt)
    .limit(1);
  if (!client) return undefined;
  const origins = client.redirectUris.flatMap((uri) => webOrigin(uri) ?? []);
  const home = origins.find((each) => each === origin) ?? origins[0] ?? null;
  return {
    name: client.name,
    url: config.appUrl && home === webOrigin(config.appUrl) ? config.appUrl : home,
  };
}

async function appBehind(services: Services, next: string): Promise<NamedApp | undefined> {
  const queryOf = (path: string) => new URLSearchParams(path.slice(path.indexOf("?") + 1));
  if (next.startsWith(`${startPath}?`))
    return configuredApp(services, webOrigin(queryOf(next).get("returnTo")));
  const ticket = next.startsWith(resumePath) ? readTicket(services.keyring, next) : undefined;
  const request = queryOf(ticket?.url ?? "");
  const clientId = request.get("client_id");
  if (!clientId || !clientIdShape.test(clientId)) return undefined;
  return clientApp(services, eq(oidcClients.id, clientId), webOrigin(request.get("redirect_uri")));
}

/** The app to which a sign-in page's `next` leads. A mutation only because `next` can be too long for a URL. */
export const nameDestination = baseProcedure
  .input(z.object({ next: z.string().max(20_000) }))
  .output(namedApp.nullable())
  .mutation(async ({ ctx, input }) => (await appBehind(ctx, input.next)) ?? null);

/** Where the account pages lead back to: an app that the browser came from, the session's latest app, or `appUrl`. */
export const findWayBack = customerProcedure
  .input(
    z
      .object({ referrer: z.string().max(300).optional(), lastApp: z.string().max(300).optional() })
      .prefault({}),
  )
  .output(namedApp.nullable())
  .query(async ({ ctx, input }) => {
    for (const origin of [input.referrer, input.lastApp].flatMap((address) => webOrigin(address) ?? [])) {
      const redirectsThere = sql`exists (select from unnest(${oidcClients.redirectUris}) as uri
        where starts_with(uri || '/', ${`${origin}/`}))`;
      const app = (await clientApp(ctx, redirectsThere, origin)) ?? configuredApp(ctx, origin);
      if (app) return app;
    }
    const [latest] = await ctx.db
      .select({ clientId: oidcGrants.clientId })
      .from(oidcGrants)
      .where(eq(oidcGrants.sessionId, ctx.session.id))
      .orderBy(desc(oidcGrants.createdAt))
      .limit(1);
    const app = latest && (await clientApp(ctx, eq(oidcClients.id, latest.clientId)));
    return app?.url ? app : (homeApp(ctx) ?? null);
  });
