import { parseExpression } from "../../language/index.ts";
import type { Expression } from "../../model/index.ts";

/** A lesson's words. They are only ever shown as text. */
export type Prose = readonly (
  | { readonly kind: "plain" | "code" | "strong"; readonly text: string }
  | { readonly kind: "number"; readonly text: string; readonly value: Expression }
)[];

const marked = /(`[^`\n]+`|\*\*[^*\n]+\*\*|\{[^{}\n]+\})/;

/** Reads `code`, **strong words** and {numbers from the run}. Throws a `ModelError` if such a number is no expression. */
export function readProse(source: string): Prose {
  return source
    .trim()
    .split(marked)
    .map((text, i): Prose[number] => {
      if (i % 2 === 0) return { kind: "plain", text };
      if (text.startsWith("`")) return { kind: "code", text: text.slice(1, -1) };
      if (text.startsWith("*")) return { kind: "strong", text: text.slice(2, -2) };
      return { kind: "number", text: text.slice(1, -1), value: parseExpression(text.slice(1, -1)) };
    });
}
