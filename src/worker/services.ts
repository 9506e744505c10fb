import type { Parsed } from "../language/index.ts";
import {
  complete,
  formatEdits,
  hover,
  lint,
  occurrenceAt,
  occurrencesOf,
  quantityOf,
  referencesAt,
  rename,
} from "../language/services/index.ts";
import type { Span } from "../model/index.ts";

/** A longer list would hold up the page that shows it, and nobody would read it. */
const mostListed = 2000;

/** The completions that fit what is typed, if there are too many to list all. */
function completions(text: string, { syntax }: Parsed, offset: number): ReturnType<typeof complete> & { cut: boolean } {
  const { from, items } = complete(text, syntax, offset);
  if (items.length <= mostListed) return { from, items, cut: false };
  const typed = text.slice(from, offset).toLowerCase();
  const fitting = items.filter(({ label }) => label.toLowerCase().startsWith(typed));
  return { from, items: fitting.slice(0, mostListed), cut: true };
}

/** Where a stretch of the text names a `var` or `let`. One in a template with several instances has no one name. */
function quantities(text: string, { syntax }: Parsed, { from, to }: Span): { span: Span; name: string }[] {
  const near = occurrencesOf(text, syntax).filter(({ span }) => span.to > from && span.from < to);
  return near.slice(0, mostListed).flatMap((occurrence) => {
    const name = quantityOf(occurrence, syntax);
    return name === undefined ? [] : { span: occurrence.span, name };
  });
}

/** The name at an offset, and why it cannot be renamed if it cannot. */
function renameable(text: string, { syntax }: Parsed, offset: number): { span: Span; refusal?: string } {
  const { span, named } = occurrenceAt(text, syntax, offset) ?? { span: { from: offset, to: offset } };
  const trial = rename(text, syntax, offset, named?.name ?? "");
  return { span, refusal: "refusal" in trial ? trial.refusal : undefined };
}

/** What the editor asks about a text. Every answer is small and plain, so that a worker can give it as well. */
export const services = {
  completions,
  quantities,
  renameable,
  warnings: lint,
  hover: (text: string, { syntax }: Parsed, offset: number) => hover(text, syntax, offset),
  definition: (text: string, { syntax }: Parsed, offset: number) =>
    referencesAt(text, syntax, offset).find(({ role }) => role === "declares")?.span,
  references: (text: string, { syntax }: Parsed, offset: number) =>
    referencesAt(text, syntax, offset)
      .slice(0, mostListed)
      .map(({ span }) => span),
  rename: (text: string, { syntax }: Parsed, offset: number, name: string) => rename(text, syntax, offset, name),
  format: (text: string, _parsed: Parsed) => formatEdits(text),
};

export type Service = keyof typeof services;
export type Question<Name extends Service> =
  Parameters<(typeof services)[Name]> extends [string, Parsed, ...infer Rest] ? Rest : never;
export type Answer<Name extends Service> = ReturnType<(typeof services)[Name]>;

export function answer<Name extends Service>(
  text: string,
  parsed: Parsed,
  name: Name,
  question: Question<Name>,
): Answer<Name> {
  return (services[name] as (...all: unknown[]) => Answer<Name>)(text, parsed, ...question);
}
