import type { RealmName } from "../base/realms";
import { allProcedures, type ProcedureInfo } from "./procedures";
import { routeTable } from "./route-table";

export interface RestRoute {
  method: string;
  /** With `{name}` for each parameter. */
  path: string;
  parameters: string[];
  status: number;
  listener: RealmName;
  procedure: ProcedureInfo;
}

export const restRoutes: RestRoute[] = allProcedures.flatMap((procedure) =>
  [routeTable[procedure.name] ?? []].flat().map((form) => {
    const [method = "", path = "", status = "200"] = form.split(" ");
    const parameters = path.match(/(?<=\{)\w+/g) ?? [];
    const listener = procedure.name.startsWith("operator.") ? "operator" : "customer";
    return { method, path, parameters, status: Number(status), listener, procedure };
  }),
);
