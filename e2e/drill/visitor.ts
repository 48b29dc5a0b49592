import type { RealmName } from "../../packages/api/src/base/realms";
import type { Services } from "../../packages/api/src/base/services";
import { Browser } from "../../packages/api/src/testing/browser";
import type { Rig } from "./rig";

/** The API tests' browser, with its calls sent over real HTTP. */
export class Visitor extends Browser {
  constructor(rig: Rig, listener: RealmName = "customer") {
    super({ site: { [listener]: { origins: [rig.origins[listener]] } } } as unknown as Services, listener);
  }

  override async fetch(request: Request): Promise<Response> {
    const { headers, setCookie } = this.incoming();
    const response = await fetch(request, {
      headers: headers as Record<string, string>,
      signal: AbortSignal.timeout(30_000),
    });
    for (const cookie of response.headers.getSetCookie()) setCookie(cookie);
    return response;
  }
}

export type Person = Visitor & { id: string; email: string };

/** By the link that this command prints. */
export async function enrolOperator(rig: Rig, ...command: string[]): Promise<Visitor> {
  const operator = new Visitor(rig, "operator");
  await operator.enrol(JSON.parse((await rig.run(...command)).stdout).url);
  await operator.signIn();
  return operator;
}
