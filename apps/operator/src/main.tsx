import { surviveTranslation, WordingProvider } from "@keyfold/ui";
import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api";
import { router } from "./router";
import { words } from "./wording";
import "./styles.css";

document.documentElement.lang = words.locale;
surviveTranslation();

createRoot(document.getElementById("root")!).render(
  <WordingProvider wording={words}>
    <QueryClientProvider client={queryClient}>
      <RouterProvider router={router} />
    </QueryClientProvider>
  </WordingProvider>,
);
