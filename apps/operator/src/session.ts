import { useSuspenseQuery } from "@tanstack/react-query";
import { type Outputs, trpc } from "./api";

type Session = Outputs["operator"]["auth"]["session"];
export type Permission = Session["permissions"][number];
export type Role = Session["user"]["role"];

export const sessionQuery = trpc.operator.auth.session.queryOptions(undefined, { staleTime: 30_000 });

export function useOperator(): Session["user"] {
  return useSuspenseQuery(sessionQuery).data.user;
}

/** `can("customers:suspend")` decides only what to show. The server checks each call. */
export function useCan(): (permission: Permission) => boolean {
  const { permissions } = useSuspenseQuery(sessionQuery).data;
  return (permission) => permissions.includes(permission);
}
