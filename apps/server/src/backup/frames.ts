import { createHash } from "node:crypto";
import { errorCode, StartupError } from "../startup-error";
import { createSeal, type Seal, sealSchema } from "./seal";

// The stored format, as docs/operate/backup.md describes it. A change needs a new version, and this one must stay readable.
const formatVersion = 1;
const maxHeaderBytes = 32;
const maxFrameBytes = 256 * 1024 * 1024;
const newline = Buffer.from("\n");

export interface Frame {
  tag: "manifest" | "table" | "rows";
  payload: Buffer;
}

export function damaged(how: string): StartupError {
  return new StartupError(`The backup ${how}. Nothing was changed.`);
}

const encode = (tag: string, payload: Buffer): Buffer =>
  Buffer.concat([Buffer.from(`${tag} ${payload.length}\n`), payload, newline]);

export async function* encodeFrames(frames: AsyncIterable<Frame>, secrets: string[]): AsyncGenerator<Buffer> {
  const opening = Buffer.from(`keyfold-backup ${formatVersion}\n`);
  const hash = createHash("sha256").update(opening);
  yield opening;
  for await (const { tag, payload } of frames) {
    const bytes = encode(tag, payload);
    hash.update(bytes);
    yield bytes;
  }
  yield encode("seal", Buffer.from(JSON.stringify(createSeal(hash.digest("hex"), secrets))));
}

class ByteReader {
  #held: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** The next bytes, left in place. Fewer than asked for only at the end. */
  async peek(length: number): Promise<Buffer> {
    const parts = [this.#held];
    for (let size = this.#held.length; size < length;) {
      const next = await this.chunks.next().catch((error: unknown) => {
        if (!errorCode(error)?.startsWith("Z_")) throw error;
        throw damaged(
          errorCode(error) === "Z_BUF_ERROR" ? "is cut short" : "is damaged, or is not Keyfold's",
        );
      });
      if (next.done) break;
      parts.push(next.value);
      size += next.value.length;
    }
    if (parts.length > 1) this.#held = Buffer.concat(parts);
    return this.#held.subarray(0, length);
  }

  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    if (bytes.length < length) throw damaged("is cut short");
    this.#held = this.#held.subarray(length);
    return bytes;
  }

  async line(): Promise<string> {
    const end = (await this.peek(maxHeaderBytes)).indexOf(newline);
    return (await this.take(end === -1 ? maxHeaderBytes : end + 1)).toString("latin1");
  }
}

function parseSeal(payload: Buffer): Seal {
  try {
    return sealSchema.parse(JSON.parse(payload.toString()));
  } catch {
    throw damaged("is damaged");
  }
}

/** Hands over each frame in turn. They can be trusted only once it returns, with a seal that fits them. */
export async function decodeFrames(
  source: AsyncIterable<Buffer>,
  onFrame: (frame: Frame) => Promise<void> | void,
): Promise<Seal> {
  const reader = new ByteReader(source[Symbol.asyncIterator]());
  const opening = await reader.line();
  const version = /^keyfold-backup (\d+)\n$/.exec(opening)?.[1];
  if (version === undefined) throw damaged("is damaged, or is not Keyfold's");
  if (Number(version) !== formatVersion) throw damaged(`has format ${version}, which needs a later Keyfold`);

  const hash = createHash("sha256").update(opening);
  for (;;) {
    const header = await reader.line();
    const [, tag, length] = /^(manifest|table|rows|seal) (\d+)\n$/.exec(header) ?? [];
    if (tag === undefined || Number(length) > maxFrameBytes) throw damaged("is damaged");
    const body = await reader.take(Number(length) + newline.length);
    const payload = body.subarray(0, -newline.length);
    if (tag === "seal") {
      const seal = parseSeal(payload);
      const more = await reader.peek(1);
      if (seal.sha256 !== hash.digest("hex") || more.length > 0) throw damaged("has been altered");
      return seal;
    }
    hash.update(header).update(body);
    await onFrame({ tag: tag as Frame["tag"], payload });
  }
}
