/** Generated code starts cold, so it is made only for work that has been done this often. */
export const usesBeforeGenerating = 200;
/** V8 does not optimise functions much longer than this many characters of our source. */
export const longestSource = 60_000;

/** Makes a function from source that holds indices and numbers only, never a user's text. `A` is `Math.abs`. */
export function compiled<T>(parameters: string, body: string, names: Record<string, unknown> = {}): T | undefined {
  if (body.length > longestSource) return undefined;
  try {
    // oxlint-disable-next-line no-implied-eval
    const make = new Function(...Object.keys(names), `const A=Math.abs;return function(${parameters}){${body}}`);
    return make(...Object.values(names)) as T;
  } catch {
    // A content security policy forbids it; the loops give the same numbers.
    return undefined;
  }
}
