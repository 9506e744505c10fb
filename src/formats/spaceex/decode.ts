import { decodeText } from "../../language/index.ts";

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The encoding that an XML declaration names, where the file starts with one in a superset of ASCII. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  return /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(head)?.[1];
}

/**
 * The text of a SpaceEx file, with `\n` line ends. Editors save as UTF-8 and leave the declaration as it was,
 * and other encodings are all but never valid UTF-8 by chance, so the declaration decides only when UTF-8 fails.
 */
export function decodeFile(file: Uint8Array | string, declared?: string): string {
  let text = file;
  if (typeof text !== "string") {
    const useDeclared = declared && !/^utf|^iso-8859-1$/i.test(declared) && !isUnicode(text);
    text = (useDeclared ? tryDecode(text, declared) : undefined) ?? decodeText(text);
  }
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

function isUnicode(bytes: Uint8Array): boolean {
  const markedUtf16 = bytes[0] + bytes[1] === 0xfe + 0xff;
  return markedUtf16 || tryDecode(bytes, "utf-8") !== undefined;
}

/** Whether a file looks like XML. No `.ha` text starts with `<`. */
export function isSpaceEx(file: Uint8Array | string): boolean {
  return /^\s*</.test(decodeFile(file.slice(0, 1024)));
}
