import { readFile } from "node:fs/promises";
import { Readable } from "node:stream";
import { StartupError, systemCause } from "../startup-error";
import { damaged } from "./frames";

/** An age file is for public keys or for a passphrase, never both. */
export type Encryption = { recipients: string[] } | { passphrase: string };

export interface Decryption {
  identities?: string[];
  passphrase?: string;
}

export type Transform = (source: AsyncIterable<Buffer>) => AsyncGenerator<Buffer>;

export const ageHeader = "age-encryption.org/";

const toWeb = (source: AsyncIterable<Buffer>): ReadableStream<Uint8Array> =>
  Readable.toWeb(Readable.from(source, { objectMode: false })) as ReadableStream<Uint8Array>;

async function* fromWeb(stream: ReadableStream<Uint8Array>): AsyncGenerator<Buffer> {
  for await (const chunk of stream) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

async function readKeyFile(path: string): Promise<string> {
  return readFile(path, "utf8").catch((error: unknown) => {
    throw new StartupError(`Cannot read ${path}: ${systemCause(error)}.`);
  });
}

export async function readPassphrase(path: string): Promise<string> {
  const [passphrase] = (await readKeyFile(path)).split(/\r?\n/);
  if (!passphrase) throw new StartupError(`The first line of ${path} is empty. It must hold the passphrase.`);
  return passphrase;
}

/** The private keys in a file such as `age-keygen` writes. */
export async function readIdentities(path: string): Promise<string[]> {
  const identities = (await readKeyFile(path)).match(/^AGE-SECRET-KEY-\S+/gm);
  if (!identities)
    throw new StartupError(`${path} holds no age private key, which is a line that starts AGE-SECRET-KEY-.`);
  return identities;
}

export async function encrypting(encryption: Encryption): Promise<Transform> {
  const encrypter = new (await import("age-encryption")).Encrypter();
  if ("passphrase" in encryption) encrypter.setPassphrase(encryption.passphrase);
  for (const [index, recipient] of ("recipients" in encryption ? encryption.recipients : []).entries()) {
    try {
      encrypter.addRecipient(recipient);
    } catch {
      // It is not quoted, since it may be a private key that was given by mistake.
      throw new StartupError(
        `Recipient ${index + 1} is not an age public key, which starts age1. No backup was made.`,
      );
    }
  }
  return async function* (source) {
    yield* fromWeb(await encrypter.encrypt(toWeb(source)));
  };
}

export async function* decrypt(
  source: AsyncIterable<Buffer>,
  { identities = [], passphrase }: Decryption,
): AsyncGenerator<Buffer> {
  if (identities.length === 0 && passphrase === undefined)
    throw damaged("is encrypted. Pass --identity <file> or --passphrase-file <file>");
  const decrypter = new (await import("age-encryption")).Decrypter();
  let plain: ReadableStream<Uint8Array>;
  try {
    for (const identity of identities) decrypter.addIdentity(identity);
    if (passphrase !== undefined) decrypter.addPassphrase(passphrase);
    plain = await decrypter.decrypt(toWeb(source));
  } catch {
    throw damaged("does not open with this key or passphrase");
  }
  try {
    yield* fromWeb(plain);
  } catch {
    throw damaged("is cut short or damaged");
  }
}
