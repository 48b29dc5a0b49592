export * from "@keyfold/embed/react";
