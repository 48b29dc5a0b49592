import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { useSearch } from "@tanstack/react-router";
import { destination } from "../../destination";

/** Does what an app's request was waiting for, and goes back to it. It stays pending until the page is gone. */
export function useErrand(work: () => Promise<unknown>): UseMutationResult<never, Error, void> {
  const { next } = useSearch({ from: "__root__" });
  return useMutation({
    async mutationFn() {
      await work();
      location.replace(destination(next).href);
      return new Promise<never>(() => {});
    },
  });
}
