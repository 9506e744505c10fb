import { closeSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { limits } from "../model/index.ts";
import { causeOf, codeOf, refusal, Refusal } from "./messages.ts";

export const standardInput = "<stdin>";

/** No encoding takes more than three bytes for each UTF-16 unit. */
const mostBytes = 3 * limits.text + 3;

/** A pipe that another process made non-blocking says EAGAIN in place of waiting. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (fault) {
      if (codeOf(fault) !== "EAGAIN") throw fault;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The bytes of a file, or of standard input for `-`. It stops at the limit, so endless input is refused too. */
export function readBytes(path: string): Uint8Array {
  const name = path === "-" ? standardInput : path;
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 18);
  let size = 0;
  try {
    const file = path === "-" ? 0 : openSync(path, "r");
    for (let count = -1; count !== 0 && size <= mostBytes; size += count) {
      count = patiently(() => readSync(file, buffer));
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    if (file !== 0) closeSync(file);
  } catch (fault) {
    // Windows ends a pipe with an error.
    if (codeOf(fault) !== "EOF") throw refusal(`Cannot read ${name}: ${causeOf(fault)}.`);
  }
  if (size <= mostBytes) return Buffer.concat(chunks);
  throw new Refusal(`${name}:1:1: The text is past the limit of ${limits.text.toLocaleString("en")} characters.`);
}

/** Throws if writing `output` would destroy `input`. */
export function protect(input: string, output: string | undefined): void {
  const [a, b] = [input, output].map((path) => {
    try {
      return statSync(path ?? "", { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (a?.isFile() && a.ino === b?.ino && a.dev === b.dev) {
    throw refusal(`The output would replace ${input}, which is the model. Name another file.`);
  }
}

/** Buffered writes that wait for a slow reader, so that memory stays flat however much is written. */
export class Output {
  readonly #name: string;
  readonly #file: number;
  #pending = "";

  /** Standard output, unless a path is given. */
  constructor(path = "-") {
    this.#name = path === "-" ? "the output" : path;
    this.#file = path === "-" ? 1 : this.#attempt(() => openSync(path, "w"));
  }

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= 65_536) this.flush();
  }

  flush(): void {
    if (this.#pending === "") return;
    const bytes = Buffer.from(this.#pending);
    this.#pending = "";
    // Only Node's own stream shows Unicode on a Windows console.
    if (process.platform === "win32" && this.#file === 1 && isatty(1)) return void process.stdout.write(bytes);
    for (let done = 0; done < bytes.length;) {
      done += this.#attempt(() => patiently(() => writeSync(this.#file, bytes, done)));
    }
  }

  close(): void {
    this.flush();
    if (this.#file !== 1) closeSync(this.#file);
  }

  #attempt(act: () => number): number {
    try {
      return act();
    } catch (fault) {
      // The reader has all it wants, as with `| head`.
      if (["EPIPE", "ECONNRESET", "EOF"].includes(codeOf(fault) ?? "")) process.exit(0);
      throw refusal(`Cannot write ${this.#name}: ${causeOf(fault)}.`);
    }
  }
}

export function writeWhole(path: string | undefined, text: string): void {
  const output = new Output(path);
  output.write(text);
  output.close();
}
