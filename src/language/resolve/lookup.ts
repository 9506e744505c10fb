import { shorten } from "../diagnostic.ts";
import { closest, offer } from "../spelling.ts";
import type { InstanceStatement, Name, Word } from "../syntax.ts";
import type { Context } from "./context.ts";
import { Frame } from "./frame.ts";
import { reportMissingIndex } from "./index-mistakes.ts";
import { argumentsOf } from "./instances.ts";
import { keyOf, type AutomatonMember, type Space, type Spaces } from "./members.ts";
import { withoutMain } from "./scopes.ts";
import { indexValues, isRuledOut } from "./unroll.ts";

type Local = "values" | "functions" | "locations";

/**
 * What a name means in a context: a local, a shared name, or with a dot another automaton's local.
 * It is undefined if nothing of that name is declared, and null if its indices are at fault, which has been told.
 */
export function find<Key extends Local>(space: Key, name: Name, context: Context): Spaces[Key] | null | undefined {
  const { frame } = context;
  const { scopes, top } = frame.network;
  const { text, path } = name;
  const last = path?.at(-1);
  if (frame.scope[space].has(text)) return memberOf(frame, space, text, last, name, context);
  const shared = withoutMain(scopes, text);
  if (top.scope[space].has(shared)) return memberOf(top, space, shared, last, name, context);
  const dot = text.indexOf(".");
  const own = text.slice(dot + 1);
  if (dot < 0 || !scopes.bodies.has(text.slice(0, dot))) return undefined;
  const owner = frameBefore(name, context);
  if (!owner) return null;
  if (owner.scope[space].has(own)) return memberOf(owner, space, own, last, name, context);
  return own !== "elapsed" && isRuledOut(context) ? null : undefined;
}

/** The automaton that a dotted name starts with, which the text declares. */
export function frameBefore({ text, span, path }: Name, context: Context): Frame | null {
  const first = text.slice(0, text.indexOf("."));
  const word = path?.[0];
  const written = {
    from: span.from,
    to: path ? context.report.text.lastIndexOf(".", path[1].span.from) : span.from + first.length,
  };
  const member = memberOf(context.network.top, "automata", first, word, { span: written }, context);
  return member && frameOf(member);
}

/** `word` holds the indices, if the name has any. */
export function memberOf<Key extends Space>(
  frame: Frame,
  space: Key,
  text: string,
  word: Word | undefined,
  { span }: Pick<Name, "span">,
  context: Context,
): Spaces[Key] | null {
  const indices = word && indexValues(word.indices, context);
  if (word && !indices) return null;
  const key = indices ? keyOf(text, indices) : text;
  const member = frame.member(space, text, key);
  if (!member) reportMissingIndex({ frame, space, text, key, word, span }, context);
  return member ?? null;
}

/** Null if it is an instance of no template. */
export function frameOf(member: AutomatonMember): Frame | null {
  if (member.frame !== undefined) return member.frame;
  member.frame = null;
  const { declared, context, key: name } = member;
  const { network } = context;
  if (declared.kind === "automaton") {
    return (member.frame = new Frame(network, network.scopes.inner.get(declared)!, { name, outer: context }));
  }
  const template = templateOf(declared, context);
  if (!template) return null;
  const given = argumentsOf(declared, template.declared, network.report);
  const origin = { name, outer: template.context, given, caller: context };
  member.frame = new Frame(network, network.scopes.inner.get(template.declared)!, origin);
  member.frame.root.mark = `#${network.streams.ordinalOf(declared)}${context.round}`;
  member.frame.root.copies = declared.template.path ? 1 : context.copies;
  return member.frame;
}

function templateOf({ template }: InstanceStatement, context: Context): Spaces["templates"] | null {
  const { scopes, report, top } = context.network;
  const { text, span, path } = template;
  if (scopes.templates.has(text)) return memberOf(top, "templates", text, path?.[0], template, context);
  if (!text || !report.wants(span)) return null;
  const otherwise = `Declare it with "template ${shorten(text)}() { ... }".`;
  const { advice, fixes } = offer(span, closest(text, scopes.templates.keys()), otherwise);
  report.add(span, `There is no template "${shorten(text)}". ${advice}`, ...fixes);
  return null;
}

/** A name that declares nothing, such as a label, with the values of its indices; undefined if one has none. */
export function writtenOut({ text, path }: Name, context: Context): string | undefined {
  if (!path) return text;
  const indices = path.map((word) => indexValues(word.indices, context));
  return indices.includes(undefined) ? undefined : path.map((word, i) => keyOf(word.text, indices[i]!)).join(".");
}
