/** A finished picture: an SVG document that needs no style sheet, script or other file. */
export interface Figure {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export interface FigureOptions {
  /** The part to keep, in the element's own coordinates. The default is what is on screen. */
  readonly box?: { readonly x: number; readonly y: number; readonly width: number; readonly height: number };
  readonly title?: string;
  /** Leaves out the background, for a layer over another figure. */
  readonly clear?: boolean;
}

export const svgNamespace = "http://www.w3.org/2000/svg";

/** Written where they differ from the parent's. */
const inherited = [
  "fill",
  "fill-opacity",
  "fill-rule",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "paint-order",
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
  "visibility",
];

/** Written where they differ from these initial values. */
const initial = new Map([
  ["opacity", "1"],
  ["stop-color", "rgb(0, 0, 0)"],
  ["stop-opacity", "1"],
  ["dominant-baseline", "auto"],
]);

const paints = new Set(["fill", "stroke", "stop-color"]);
const pageOnly = /^(class|style|tabindex|role|aria-.*|data-.*)$/;

/**
 * Copies an SVG element of the page, with the styles it has now written into it.
 * Elements marked `data-export="skip"`, such as drag handles, are left out.
 */
export function figureOf(element: SVGSVGElement, options: FigureOptions = {}): Figure {
  const view = element.viewBox.baseVal;
  const box = options.box ?? (view?.width ? view : { x: 0, y: 0, ...sizeOf(element) });
  const copy = styledCopy(element);
  const width = Math.ceil(box.width);
  const height = Math.ceil(box.height);
  setAttributes(copy, { width, height, viewBox: `${box.x} ${box.y} ${width} ${height}` });
  const paper = document.createElementNS(svgNamespace, "rect");
  setAttributes(paper, { x: box.x, y: box.y, width, height, fill: backgroundOf(element), stroke: "none" });
  if (!options.clear) copy.prepend(paper);
  if (options.title) {
    const title = document.createElementNS(svgNamespace, "title");
    title.textContent = options.title;
    copy.prepend(title);
  }
  return { svg: withoutControls(new XMLSerializer().serializeToString(copy)), width, height };
}

/** Lays figures of one size over one another, the first at the bottom. */
export function layered(first: Figure, ...others: readonly Figure[]): Figure {
  const end = first.svg.lastIndexOf("</svg>");
  return { ...first, svg: first.svg.slice(0, end) + others.map(({ svg }) => svg).join("") + first.svg.slice(end) };
}

/** Sides that come this close to the room, as a share of it, differ from it by rounding only. */
const rounding = 0.01;

/** The figure enlarged or reduced to touch the sides of some room. It keeps its shape. */
export function fittedInto(figure: Figure, room: Pick<Figure, "width" | "height">): Figure {
  const scale = Math.min(room.width / figure.width, room.height / figure.height);
  const [width, height] = (["width", "height"] as const).map((side) =>
    figure[side] * scale > (1 - rounding) * room[side] ? room[side] : Math.ceil(figure[side] * scale),
  );
  const root = new DOMParser().parseFromString(figure.svg, "image/svg+xml").documentElement;
  const viewBox = root.getAttribute("viewBox") ?? `0 0 ${figure.width} ${figure.height}`;
  setAttributes(root, { width, height, viewBox, preserveAspectRatio: "none" });
  return { svg: new XMLSerializer().serializeToString(root), width, height };
}

/** The colour that shows behind an element. */
export function backgroundOf(element: Element): string {
  for (let each: Element | null = element; each; each = each.parentElement) {
    const colour = plainColour(getComputedStyle(each).backgroundColor);
    if (colour.startsWith("rgb(")) return colour;
  }
  return "rgb(255, 255, 255)";
}

/** XML 1.0 has no way to write most control characters, and a title may hold them. */
export function withoutControls(xml: string): string {
  return xml.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

let pixel: CanvasRenderingContext2D | null | undefined;

/** Any CSS colour as `rgb()` or `rgba()`: neither Plotly nor most SVG readers know `oklch()` or `color()`. */
export function plainColour(colour: string): string {
  if (!/^(color|color-mix|oklch|oklab|lab|lch)\(/.test(colour)) return colour;
  pixel ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!pixel) return colour;
  // Painted opaque, because a canvas keeps few bits of a faint colour.
  const alpha = /\/\s*([\d.]+)\s*\)$/.exec(colour);
  pixel.clearRect(0, 0, 1, 1);
  pixel.fillStyle = alpha ? `${colour.slice(0, alpha.index)})` : colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
  return alpha ? `rgba(${red}, ${green}, ${blue}, ${alpha[1]})` : `rgb(${red}, ${green}, ${blue})`;
}

function sizeOf(element: Element): { width: number; height: number } {
  const { width, height } = element.getBoundingClientRect();
  return { width, height };
}

function setAttributes(element: Element, attributes: Readonly<Record<string, string | number>>): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
}

function styledCopy(element: Element, parentStyle?: CSSStyleDeclaration): Element {
  const copy = document.createElementNS(svgNamespace, element.localName);
  for (const { name, value, namespaceURI } of element.attributes) {
    const styled = inherited.includes(name) || initial.has(name);
    if (!styled && !pageOnly.test(name) && name !== "xmlns") copy.setAttributeNS(namespaceURI, name, value);
  }
  const style = getComputedStyle(element);
  for (const name of [...inherited, ...initial.keys()]) {
    const value = style.getPropertyValue(name);
    if (value === (initial.get(name) ?? parentStyle?.getPropertyValue(name))) continue;
    copy.setAttribute(name, portable(name, value));
  }
  for (const child of element.childNodes) {
    if (child instanceof Text) copy.append(child.data);
    else if (child instanceof SVGElement && isExported(child)) copy.append(styledCopy(child, style));
  }
  return copy;
}

function portable(name: string, value: string): string {
  if (name === "font-family") return value.replace("system-ui", 'Inter, "Helvetica Neue", Arial');
  return paints.has(name) ? plainColour(value).replace(/^url\(".*(#.*)"\)/, "url($1)") : value;
}

function isExported(element: SVGElement): boolean {
  if (element.dataset.export === "skip") return false;
  return element.closest("defs") !== null || getComputedStyle(element).display !== "none";
}
