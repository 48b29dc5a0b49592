import { surviveTranslation } from "@keyfold/ui";
import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api";
import { appInfoQuery } from "./app-info";
import { coreLoading, MessagesProvider } from "./messages/catalogue";
import { router } from "./router";

surviveTranslation();

// Asked for now, so that it travels beside the first route's session check and not after it.
void queryClient.prefetchQuery(appInfoQuery);

void coreLoading.then(
  () =>
    createRoot(document.getElementById("app") as HTMLElement).render(
      <QueryClientProvider client={queryClient}>
        <MessagesProvider>
          <RouterProvider router={router} />
        </MessagesProvider>
      </QueryClientProvider>,
    ),
  // The message in index.html stays on the screen.
  console.error,
);
