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

export async function enrolSuperadmin(rig: Rig): Promise<Visitor> {
  const { stdout } = await rig.run("bootstrap", "--email", "operator@example.com");
  const token = /#token=([\w-]+)/.exec(stdout)?.[1] ?? "";
  const operator = new Visitor(rig, "operator");
  const { auth } = operator.api.operator;
  const { options } = await auth.enrollOptions.mutate({ token });
  await auth.enroll.mutate({ response: operator.authenticator.create(options) });
  await operator.signIn();
  return operator;
}
