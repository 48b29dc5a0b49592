export * from "./connection";
export * from "./failures";
export * from "./migrate";
export * from "./queue";
export * from "./schema";
export * from "./statement";
