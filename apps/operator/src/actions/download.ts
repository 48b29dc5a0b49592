/** The browser's own download, which streams to disk and shows its progress. With no name, the server gives one. */
export function download(href: string, name = ""): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
