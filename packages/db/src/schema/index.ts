export * from "./accounts";
export * from "./alerts";
export * from "./audit";
export * from "./ceremonies";
export * from "./instance";
export * from "./mail";
export * from "./realms";
export * from "./tokens";
