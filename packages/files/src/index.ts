export { FileError } from "./file-error";
export {
  type ImportOptions,
  type ImportProgress,
  type ImportSummary,
  type RowReport,
  runImport,
  type SendBatch,
} from "./run-import";
export { blobSource, type FileSource } from "./text/bytes";
export { decodeText } from "./text/encoding";
export { type DateOrder, dateOrders } from "./users/dates";
export { headings, plainHeading } from "./users/headings";
