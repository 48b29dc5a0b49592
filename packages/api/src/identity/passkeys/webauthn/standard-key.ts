import { isoCBOR } from "@simplewebauthn/server/helpers";

/** `{1: "OKP", 3: -8, -1: "Ed25519"`, after the map's header. Firefox 117 counts three entries there and sends four. */
const speltOut = Buffer.from("01634f4b500327206745643235353139", "hex");
const mapOfFour = 0xa4;

/** Older Firefox spells an Ed25519 key's type and curve as text. Any other COSE key is returned as it came. */
export function standardKey(coseKey: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = Uint8Array.from(coseKey);
  if (speltOut.equals(bytes.subarray(1, 1 + speltOut.length))) bytes[0] = mapOfFour;
  const key = isoCBOR.decodeFirst<Map<number, string | number | Uint8Array>>(bytes);
  if (key.get(1) !== "OKP" && key.get(-1) !== "Ed25519") return bytes;
  if (key.get(1) === "OKP") key.set(1, 1);
  if (key.get(-1) === "Ed25519") key.set(-1, 6);
  return Uint8Array.from(isoCBOR.encode(key));
}
