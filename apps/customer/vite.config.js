export { default } from "@keyfold/ui/vite";
