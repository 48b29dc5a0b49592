export { addSampleRows } from "./sample-rows";
export type { ExampleSettings } from "./settings";
export { type RunningExample, startExample } from "./start-example";
export { createTables, declarations, tablesSql } from "./tables";
export { webhookEvents } from "./webhooks";
