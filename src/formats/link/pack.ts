import { Inflate, zlibSync } from "fflate";

export interface Unpacked {
  /** All that could be read. Unless the state is `whole`, it may be incomplete or wrong. */
  readonly bytes: Uint8Array;
  readonly state: "whole" | "damaged" | "too-large";
}

/** A zlib stream (RFC 1950) in URL-safe base 64 without padding. */
export function pack(bytes: Uint8Array): string {
  const packed = zlibSync(bytes, { level: 9 });
  let binary = "";
  for (let at = 0; at < packed.length; at += 8192) binary += String.fromCharCode(...packed.subarray(at, at + 8192));
  const text = btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // Mail and chat programs take a last `-` or `_` for punctuation. A lone extra digit holds no byte.
  return /[-_]$/.test(text) ? `${text}0` : text;
}

/** Reads what `pack` wrote, skipping what mail programs put in. It gives up as soon as `mostBytes` is passed. */
export function unpack(text: string, mostBytes: number): Unpacked {
  const binary = fromBase64(text);
  const packed = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) packed[at] = binary.charCodeAt(at);

  const parts: Uint8Array[] = [];
  let size = 0;
  const inflate = new Inflate((part) => {
    parts.push(part);
    size += part.length;
  });
  try {
    // Damage loses the slice that holds it, so the first slices are short. A slice unpacks to at most 1032 times its size.
    for (let at = 2; at < packed.length && size <= mostBytes;) {
      inflate.push(packed.subarray(at, (at += Math.min(16 + (at >> 3), 8192))));
    }
  } catch {
    // The checksum below tells the caller.
  }
  if (size > mostBytes) return { bytes: new Uint8Array(), state: "too-large" };

  const bytes = new Uint8Array(size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  // The checksum ends the stream, but the words after a link may have been glued to it.
  return { bytes, state: size > 0 && binary.includes(adler32(bytes)) ? "whole" : "damaged" };
}

function fromBase64(text: string): string {
  const digits = text
    .replace(/%(?:25)*([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    // Quoted-printable mail writes the `=` before the data as `=3D`. No zlib stream starts that way.
    .replace(/^3D/, "")
    .replace(/[^\w+/-]+/g, "")
    .replaceAll("-", "+")
    .replaceAll("_", "/");
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

/** zlib's checksum, as its four bytes. fflate writes it but does not check it. */
function adler32(bytes: Uint8Array): string {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65_521;
    high = (high + low) % 65_521;
  }
  return String.fromCharCode(high >> 8, high & 255, low >> 8, low & 255);
}
