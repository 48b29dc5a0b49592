/** The option that would settle a problem. The command line and the console each name it in their own way. */
export type Remedy = "encoding" | "dateOrder" | "map" | "part";

/** A file, or one row, that cannot be read. Its message never quotes a value that could be a secret. */
export class FileError extends Error {
  override readonly name = "FileError";

  constructor(
    message: string,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}
