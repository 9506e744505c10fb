// Turns the source of a generated Taylor kernel into WebAssembly that works on two runs at once, one in each lane.

/** The cells that a kernel reads, as JavaScript (`x[2]`, `t`), and the indices of `c` that it writes. */
export interface Layout {
  readonly inputs: string[];
  readonly outputs: number[];
  /** Reads the inputs from address 0, and writes the outputs from `address`; 16 bytes each. */
  readonly run: (address: number) => void;
}

const unsigned = (n: number): number[] => (n < 128 ? [n] : [128 + (n % 128), ...unsigned(n >> 7)]);
const list = (items: number[][]): number[] => [...unsigned(items.length), ...items.flat()];
const sized = (bytes: number[]): number[] => [...unsigned(bytes.length), ...bytes];
const word = (text: string): number[] => sized([...Buffer.from(text)]);
const simd = (code: number, ...rest: number[]): number[] => [0xfd, ...unsigned(code), ...rest];
const [i32, f64, v128, getLocal, setLocal, call] = [0x7f, 0x7c, 0x7b, 0x20, 0x21, 0x10];
const arithmetic: Record<string, number[]> = { "+": simd(240), "-": simd(241), "*": simd(242), "/": simd(243) };
/** WebAssembly has no such instructions, so each lane calls JavaScript's. */
const imported = ["sin", "cos", "exp", "log"] as const;

export function compileKernel(source: string, memory: WebAssembly.Memory): Layout {
  const tokens = source.match(/[xkc]\[\d+\]|[\w.]+|\*\*|\S/g) ?? [];
  const inputs: string[] = [];
  const outputs: number[] = [];
  // Local 0 is the address, and local 1 is scratch.
  const locals = ["address", "scratch"];
  const code: number[] = [];
  let at = 0;

  function factor(): void {
    const token = tokens[at++];
    if (token === "-") {
      factor();
      code.push(...simd(237));
    } else if (token === "(") {
      sum();
      at++;
    } else if (token.startsWith("Math.")) {
      factor();
      const index = imported.findIndex((name) => token === `Math.${name}`);
      const lane = (which: number): number[] => [getLocal, 1, ...simd(33, which), call, index];
      if (token === "Math.sqrt") code.push(...simd(239));
      else if (index >= 0) code.push(setLocal, 1, ...lane(0), ...simd(20), ...lane(1), ...simd(34, 1));
      else throw new Error(`${token} is not part of this experiment.`);
    } else if (/^\d/.test(token)) code.push(...simd(12, ...new Uint8Array(Float64Array.of(+token, +token).buffer)));
    else if (locals.includes(token)) code.push(getLocal, ...unsigned(locals.indexOf(token)));
    else {
      if (!inputs.includes(token)) inputs.push(token);
      code.push(0x41, 0, ...simd(0, 4, ...unsigned(16 * inputs.indexOf(token))));
    }
  }

  function chain(signs: string[], operand: () => void): void {
    for (operand(); signs.includes(tokens[at]);) {
      const sign = tokens[at++];
      operand();
      code.push(...arithmetic[sign]);
    }
  }

  const sum = (): void => chain(["+", "-"], () => chain(["*", "/"], factor));

  while (at < tokens.length) {
    const declares = tokens[at] === "var";
    const target = tokens[declares ? ++at : at];
    at += 2;
    if (!declares) code.push(getLocal, 0);
    sum();
    if (tokens[at++] !== ";") throw new Error(`"${tokens[at - 1]}" is not part of this experiment.`);
    if (declares) code.push(setLocal, ...unsigned(locals.push(target) - 1));
    else code.push(...simd(11, 4, ...unsigned(16 * (outputs.push(Number(target.slice(2, -1))) - 1))));
  }

  const sections = {
    1: list([
      [0x60, 1, i32, 0],
      [0x60, 1, f64, 1, f64],
    ]),
    2: list([
      [...word("m"), ...word("memory"), 2, 0, 1],
      ...imported.map((name) => [...word("Math"), ...word(name), 0, 1]),
    ]),
    3: list([[0]]),
    7: list([[...word("run"), 0, imported.length]]),
    10: list([sized([1, ...unsigned(locals.length - 1), v128, ...code, 0x0b])]),
  };
  const body = Object.entries(sections).flatMap(([id, bytes]) => [Number(id), ...sized(bytes)]);
  const module = new WebAssembly.Module(Uint8Array.from([0, 97, 115, 109, 1, 0, 0, 0, ...body]));
  const { exports } = new WebAssembly.Instance(module, { m: { memory }, Math: Math as never });
  return { inputs, outputs, run: exports.run as Layout["run"] };
}
