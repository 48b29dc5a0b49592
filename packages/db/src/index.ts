export * from "./connection";
export * from "./failures";
export * from "./migrate";
export * from "./schema";
export * from "./statement";
