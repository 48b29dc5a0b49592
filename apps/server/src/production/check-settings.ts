import { isLocalhost } from "../settings/origins";
import type { Settings } from "../settings/settings";
import { errorCode } from "../startup-error";
import { type Concern, judge, type Verdict } from "./verdict";

/** Domains under which a hosting platform lends out names. */
const lentDomain =
  /(^|\.)(herokuapp\.com|onrender\.com|fly\.dev|railway\.app|vercel\.app|netlify\.app|run\.app|appspot\.com|azurewebsites\.net|azurecontainerapps\.io|ondigitalocean\.app|awsapprunner\.com|amazonaws\.com|ngrok(-free)?\.(io|app|dev)|trycloudflare\.com)$/;
const placeholderWords = /change.?(me|this)|secret|example|password|keyfold|0123456789/i;

/** Why this origin did not answer as a Keyfold that is ready, if it did not. */
export async function visit(origin: string): Promise<string | undefined> {
  try {
    const response = await fetch(`${origin}/readyz`, {
      redirect: "manual",
      signal: AbortSignal.timeout(5000),
    });
    const isReady = response.ok && /^\{"status":"ok"/.test(await response.text());
    return isReady ? undefined : `it answered ${response.status}, and not as a Keyfold that is ready`;
  } catch (error) {
    return errorCode(error instanceof Error ? error.cause : undefined) ?? "no answer";
  }
}

export async function checkOrigins({ origins, operatorOrigin }: Settings, reach = visit): Promise<Verdict[]> {
  const named = [
    ["WEBAUTHN_ORIGIN", origins[0]],
    ["OPERATOR_ORIGIN", operatorOrigin],
  ] as const;
  const concerns = named.map(async ([name, origin]): Promise<Concern> => {
    // A console on localhost can be reached through a tunnel.
    if (isLocalhost(new URL(origin).hostname))
      return [
        true,
        name === "WEBAUTHN_ORIGIN" ? "problem" : "warning",
        `${name} is ${origin}, which only this machine can open.`,
        "Set it to the https origin that browsers see.",
      ];
    const failure = await reach(origin);
    return [
      failure,
      "warning",
      `${origin} could not be reached from here: ${failure}.`,
      "Check its DNS record, its certificate and the proxy, unless it is closed to this machine on purpose.",
    ];
  });
  const local = origins.slice(1).find((origin) => origin.startsWith("http:"));
  return judge("origins", `${origins[0]} and ${operatorOrigin} answer over https.`, [
    ...(await Promise.all(concerns)),
    [
      local,
      "warning",
      `WEBAUTHN_ORIGIN also lists ${local}.`,
      "Keep origins for development out of production.",
    ],
  ]);
}

export function checkRpId({ rpId }: Settings): Verdict[] {
  const remedy = "Use a domain of your own before the first sign-up. The RP ID cannot change afterwards.";
  const platform = lentDomain.exec(rpId)?.[2];
  return judge("rp_id", `Passkeys belong to ${rpId}. This cannot change.`, [
    [isLocalhost(rpId), "problem", `Passkeys made for ${rpId} work nowhere else.`, remedy],
    [platform === rpId, "problem", `Browsers refuse ${rpId} as an RP ID, since many sites share it.`, remedy],
    [
      platform && platform !== rpId,
      "warning",
      `The RP ID ${rpId} is the hosting platform's, so leaving it would end every passkey.`,
      remedy,
    ],
  ]);
}

export function checkProxies({ trustedProxies }: Settings): Verdict[] {
  const remedy = "Set TRUSTED_PROXIES to the addresses from which your proxy connects.";
  const listed = trustedProxies.map(([address, bits]) => `${address.toString()}/${bits}`).join(", ");
  return judge("proxies", `X-Forwarded-For is trusted from ${listed}.`, [
    [
      listed === "",
      "problem",
      "No proxy is trusted, so all callers share the proxy's address and one rate limit.",
      remedy,
    ],
    [
      trustedProxies.some(([, bits]) => bits < 7),
      "problem",
      "TRUSTED_PROXIES covers much of the internet, so a caller can choose its own address and avoid the rate limits.",
      remedy,
    ],
  ]);
}

export function checkSecret({ secrets }: Settings): Verdict[] {
  const isGuessable = (secret: string): boolean =>
    new Set(secret).size < 10 || placeholderWords.test(secret) || /^(.{4,12})\1{2,}/.test(secret);
  return judge("secret", "KEYFOLD_SECRET is set, and fits the database.", [
    [
      secrets.length === 0,
      "problem",
      "The secret was generated into the data folder, where other instances and backups lack it.",
      "Set KEYFOLD_SECRET to the content of the file named secret there, and keep a copy.",
    ],
    [
      secrets.some(isGuessable),
      "problem",
      "KEYFOLD_SECRET does not look random.",
      "Rotate it to the output of: openssl rand -hex 32",
    ],
    [
      secrets.length > 1,
      "warning",
      "KEYFOLD_SECRET lists more than one secret.",
      "Remove the old one 72 hours after the new one began to sign.",
    ],
  ]);
}
