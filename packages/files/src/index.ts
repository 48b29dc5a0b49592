export { FileError, type Remedy } from "./file-error";
export { importTable, type TableOptions } from "./import-table";
export { type ListedPerson, readPeople } from "./read-people";
export { type ImportOptions, runImport } from "./run-import";
export type { ImportProgress, ImportSummary, RowReport } from "./send-readings";
export { blobSource, type FileSource } from "./text/bytes";
export { type Mapping, type Meaning, meanings, parseMapping } from "./users/column-map";
export { dateOrders } from "./users/dates";
export type { ColumnReport } from "./users/layout";
