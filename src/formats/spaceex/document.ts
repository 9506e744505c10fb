import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import type { Formula } from "./formula.ts";
import { Unreadable, type Report } from "./report.ts";

interface Part {
  readonly offset: number;
  readonly note: string;
}

export interface Parameter extends Part {
  readonly name: string;
  readonly kind: "label" | "constant" | "variable";
  readonly local: boolean;
  /** Declared `controlled="false"`: something else decides its value. */
  readonly input: boolean;
  readonly scalar: boolean;
}

export interface LocationElement extends Part {
  readonly id: string;
  readonly name: string;
  readonly position?: { readonly x: number; readonly y: number };
  readonly invariants: readonly Formula[];
  readonly flows: readonly Formula[];
}

export interface TransitionElement extends Part {
  readonly source: string;
  readonly target: string;
  readonly label: string;
  readonly guards: readonly Formula[];
  readonly assignments: readonly Formula[];
}

export interface Bind extends Part {
  readonly component: string;
  readonly name: string;
  readonly maps: ReadonlyMap<string, Formula>;
}

/** A base component has locations, and a network has binds. */
export interface Component extends Part {
  readonly id: string;
  /** Characters of XML, as a measure of what each instance costs. */
  readonly size: number;
  readonly parameters: readonly Parameter[];
  readonly locations: readonly LocationElement[];
  readonly transitions: readonly TransitionElement[];
  readonly binds: readonly Bind[];
}

/** What each element may hold. Those not read below only shape the drawing. */
const knownChildren = new Map(
  Object.entries({
    sspaceex: ["component"],
    component: ["param", "location", "transition", "bind"],
    location: ["invariant", "flow"],
    transition: ["label", "guard", "assignment", "labelposition", "middlepoint", "waypoints"],
    bind: ["map"],
  }),
);

/** The components of a SpaceEx file. The parser never fetches or expands an entity. */
export function readDocument(text: string, report: Report): Map<string, Component> {
  const root = rootOf(text);
  const components = new Map<string, Component>();

  function part(element: XmlElement): Part {
    const known = knownChildren.get(tag(element)) ?? [];
    for (const child of element.children) {
      if (child instanceof XmlElement && tag(child) !== "note" && !known.includes(tag(child))) {
        report.note(child.start, `<${child.name}> has no meaning inside <${element.name}>, and was left out.`);
      }
    }
    const notes = children(element, "note").map((note) => note.text.trim());
    return { offset: element.start, note: notes.join("\n") };
  }

  function required(element: XmlElement, name: string): string {
    const value = element.attributes[name]?.trim();
    if (value) return value;
    throw new Unreadable(`This <${element.name}> needs the attribute ${name}.`, element.start);
  }

  function formulas(element: XmlElement, name: string): Formula[] {
    return children(element, name).map((child) => formulaOf(child, text));
  }

  function parameter(element: XmlElement): Parameter {
    const { type, dynamics, local, controlled, d1 = "1", d2 = "1" } = element.attributes;
    return {
      ...part(element),
      name: required(element, "name"),
      kind: type === "label" ? "label" : dynamics === "const" ? "constant" : "variable",
      local: local === "true",
      input: controlled === "false",
      scalar: Number(d1) === 1 && Number(d2) === 1,
    };
  }

  function location(element: XmlElement): LocationElement {
    const [x, y] = [Number.parseFloat(element.attributes.x), Number.parseFloat(element.attributes.y)];
    const id = required(element, "id");
    return {
      ...part(element),
      id,
      name: element.attributes.name?.trim() || `location${id}`,
      position: Number.isFinite(x + y) ? { x, y } : undefined,
      invariants: formulas(element, "invariant"),
      flows: formulas(element, "flow"),
    };
  }

  function transition(element: XmlElement): TransitionElement {
    if (element.attributes.priority) {
      report.note(element.start, "Priorities are not simulated: among edges enabled together, one is drawn.");
    }
    return {
      ...part(element),
      source: required(element, "source"),
      target: required(element, "target"),
      label: children(element, "label")[0]?.text.trim() ?? "",
      guards: formulas(element, "guard"),
      assignments: formulas(element, "assignment"),
    };
  }

  function bind(element: XmlElement): Bind {
    const maps = new Map(children(element, "map").map((map) => [required(map, "key"), formulaOf(map, text)]));
    return { ...part(element), component: required(element, "component"), name: required(element, "as"), maps };
  }

  part(root);
  for (const element of children(root, "component")) {
    const id = required(element, "id");
    if (components.has(id)) throw new Unreadable(`Two components are named ${id}. Rename one.`, element.start);
    components.set(id, {
      ...part(element),
      id,
      size: element.end - element.start,
      parameters: children(element, "param").map(parameter),
      locations: children(element, "location").map(location),
      transitions: children(element, "transition").map(transition),
      binds: children(element, "bind").map(bind),
    });
  }
  if (components.size === 0) throw new Unreadable("This SpaceEx file has no <component>.", root.start);
  return components;
}

function rootOf(text: string): XmlElement {
  // The declaration has served its purpose, and blank lines above it are a common slip.
  const body = text.replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/./g, " "));
  let root: XmlElement | null;
  try {
    root = parseXml(body, { includeOffsets: true, resolveUndefinedEntity: refuseEntity }).root;
  } catch (fault) {
    if (fault instanceof RangeError) throw new Unreadable("The XML is nested too deeply to be a SpaceEx model.", 0);
    if (!(fault instanceof XmlError)) throw fault;
    const cause = fault.message.replace(/ \(line \d+, column \d+\)[^]*/, "");
    const hint = /reference|tag|element/i.test(cause) ? " In formulas, write < as &lt; and & as &amp;." : "";
    throw new Unreadable(`This is not well-formed XML: ${cause}.${hint}`, fault.pos);
  }
  if (root && tag(root) === "sspaceex") return root;
  throw new Unreadable(
    `This is not a SpaceEx model: it starts with <${root?.name}>, not <sspaceex>.`,
    root?.start ?? 0,
  );

  function refuseEntity(entity: string): never {
    throw new Unreadable(`The entity ${entity} is not expanded. Write its text in its place.`, text.indexOf(entity));
  }
}

function tag(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(":") + 1);
}

function children(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child): child is XmlElement => child instanceof XmlElement && tag(child) === name);
}

/** Markup inside an element: a reference stands for one character of its text, and the rest for none. */
const markup = /<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>|<(?:[^>"']|"[^"]*"|'[^']*')*>|&[^;]*;|[^<&]+/g;

function formulaOf(element: XmlElement, file: string): Formula {
  const { text, start, end } = element;
  const offsets = new Int32Array(text.length + 1).fill(start);
  let index = 0;
  for (const { 0: piece, 1: data, index: at } of file.slice(start, end).matchAll(markup)) {
    const count = data?.length ?? (piece[0] === "<" ? 0 : piece[0] === "&" ? 1 : piece.length);
    const first = start + at + (data === undefined ? 0 : "<![CDATA[".length);
    for (let i = 0; i < count; i++) offsets[index++] = first + i;
    if (count > 0) offsets[index] = first + (piece[0] === "&" ? piece.length : count);
  }
  return { text, offsetOf: (at) => offsets[at] };
}
