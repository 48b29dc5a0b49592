export { FileError } from "./file-error";
export { importTable, type TableOptions } from "./import-table";
export { type ListedPerson, readPeople } from "./read-people";
export {
  type ImportOptions,
  type ImportProgress,
  type ImportSummary,
  type RowReport,
  runImport,
} from "./run-import";
export { blobSource, type FileSource } from "./text/bytes";
export { dateOrders } from "./users/dates";
