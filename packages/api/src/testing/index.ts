export * from "../core/durations";
export * from "./authenticator";
export * from "./browser";
export * from "./database";
export * from "./mail-server";
export * from "./world";
