export * from "@keyfold/embed/browser";
