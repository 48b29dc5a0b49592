import { useQuery } from "@tanstack/react-query";
import { trpc } from "../api";

export const nobody = "00000000-0000-0000-0000-000000000000";

export const isId = (text: string): boolean => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);

/** Lets a filter that takes an id take a customer's address too, which is what a caller gives support. */
export function useCustomerId(typed: string | undefined): { id: string | undefined; isKnown: boolean } {
  const address = typed?.includes("@") ? typed.toLowerCase() : undefined;
  const { data, isError } = useQuery(
    trpc.operator.customers.list.queryOptions({ search: address }, { enabled: address !== undefined }),
  );
  if (address === undefined || isError) return { id: typed, isKnown: true };
  return {
    id: data?.items.find(({ email }) => email === address)?.id ?? nobody,
    isKnown: data !== undefined,
  };
}
