import type { AppRouter } from "@keyfold/api/router";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import { send } from "./send";

type Inputs = inferRouterInputs<AppRouter>;
type Outputs = inferRouterOutputs<AppRouter>;

export type AppInfo = Outputs["app"]["info"];
export type Session = Outputs["auth"]["session"]["get"];

/** The type at a dotted path, such as `auth.login.verify`. */
type At<Tree, Path> = Path extends `${infer Head extends keyof Tree & string}.${infer Rest}`
  ? At<Tree[Head], Rest>
  : Tree[Path & keyof Tree];

type Mutation =
  | `auth.${"register" | "login"}.${"options" | "verify"}`
  | `auth.session.${"options" | "refresh"}`
  | "auth.email.resend"
  | "auth.logout";

interface Result<Data> {
  result: { data: Data };
}

export async function mutate<Path extends Mutation>(
  origin: string,
  path: Path,
  input?: At<Inputs, Path>,
): Promise<At<Outputs, Path>> {
  return (await send<Result<At<Outputs, Path>>>(origin, `/trpc/${path}`, JSON.stringify(input ?? {}))).result
    .data;
}

export async function readAppInfo(origin: string): Promise<AppInfo> {
  return (await send<Result<AppInfo>>(origin, "/trpc/app.info")).result.data;
}
