import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";

async function compress(path: string): Promise<void> {
  const content = await readFile(path);
  await writeFile(`${path}.gz`, await promisify(gzip)(content, { level: 9 }));
  await writeFile(`${path}.br`, await promisify(brotliCompress)(content));
}

/** A Vite plugin that writes .gz and .br beside each text asset, so that the server never compresses. */
export const precompress = {
  name: "keyfold:precompress",
  async writeBundle({ dir = "dist" }: { dir?: string }): Promise<void> {
    const names = await readdir(dir, { recursive: true });
    const texts = names.filter((name) => /\.(js|css|html|svg)$/.test(name));
    await Promise.all(texts.map((name) => compress(join(dir, name))));
  },
};
