/** A path at the origin that an option names. A mistake is named, since `URL` says only "Invalid URL". */
export function addressAt(option: string, origin: string, path: string): URL {
  if (!/^\s*https?:/i.test(origin)) {
    throw new TypeError(
      `Keyfold's ${option} option should be an origin such as http://localhost:3000, not ${JSON.stringify(origin)}.`,
    );
  }
  return new URL(path, origin);
}
