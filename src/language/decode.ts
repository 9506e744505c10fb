/** Bytes 0x80 to 0x9F of Windows-1252. Some releases of Node decode them as Latin-1 controls. */
const windowsPunctuation = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Kind(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const text = new TextDecoder("utf-8").decode(bytes);
  if (marked || isMostlyUtf8(text)) return text;
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9F]/g, (control) => windowsPunctuation[control.charCodeAt(0) - 0x80]);
}

/** Windows-1252 is seldom valid UTF-8 by chance, and one damaged byte must not garble all the rest. */
function isMostlyUtf8(decoded: string): boolean {
  if (!decoded.includes("\uFFFD")) return true;
  let lead = 0;
  for (let i = 0; i < decoded.length; i++) {
    if (decoded.charCodeAt(i) > 127) lead += decoded[i] === "\uFFFD" ? -1 : 1;
  }
  return lead > 0;
}

/** Without a mark, UTF-16 shows in the zero high bytes of its ASCII characters; other text has no zeros. */
function utf16Kind(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
