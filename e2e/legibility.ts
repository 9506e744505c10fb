import type { Page } from "@playwright/test";

export interface Fault {
  readonly kind: "clipped" | "overlapping" | "tiny";
  readonly text: string;
  /** The view that holds the text, and its element. */
  readonly place: string;
  readonly detail: string;
}

/** The least size of text on screen, in pixels. A projector is read from afar, hence the larger figure. */
const least = { usual: 11, presenting: 14 };

/**
 * The text on the page, or in the part that a CSS selector names, that cannot be read. HTML and SVG are measured as
 * they are on screen, after every transform. Text painted on a `<canvas>` cannot be seen from here.
 *
 * Text is not clipped if scrolling brings it into sight. On a canvas marked `data-pans`, text that is wholly out of
 * sight is not clipped either, but text that its edge cuts is.
 */
export function illegible(page: Page, part = "body"): Promise<Fault[]> {
  return page.evaluate(inspect, { part, sizes: least });
}

export function describe({ kind, text, place, detail }: Fault): string {
  return `${kind}: "${text}" in ${place}: ${detail}`;
}

/** Runs in the page, so it holds all that it needs. */
async function inspect({ part, sizes }: { part: string; sizes: typeof least }): Promise<Fault[]> {
  interface Box {
    left: number;
    top: number;
    right: number;
    bottom: number;
  }
  interface Piece {
    readonly element: Element;
    readonly text: string;
    readonly box: Box;
  }

  /** Pixels by which boxes may cross: glyphs have side bearings, and their measures are rounded. */
  const slack = 1.5;
  /** What is there for screen readers alone, or is not drawn as it stands. */
  const undrawn = ".visually-hidden, .monaco-aria-container, .katex-mathml, #js-plotly-tester, defs, textarea, option";
  /** What is meant to lie over the page for a while. */
  const floating = "dialog, [role=dialog], [role=menu], [role=tooltip], :popover-open, .toasts";
  const formula = "[data-formula], .math, .katex";
  const axes = [
    { from: "left", to: "right", overflow: "overflowX", at: "scrollLeft", whole: "scrollWidth" },
    { from: "top", to: "bottom", overflow: "overflowY", at: "scrollTop", whole: "scrollHeight" },
  ] as const;

  await document.fonts.ready;
  const smallest = document.documentElement.hasAttribute("data-presenting") ? sizes.presenting : sizes.usual;
  const pen = document.createElement("canvas").getContext("2d")!;
  const faults = new Map<string, Fault>();
  const pieces: Piece[] = [];

  function nameOf(element: Element): string {
    const named = element.closest("[class]") ?? element;
    return `${named.localName}.${named.classList[0] ?? ""}`;
  }

  function report(kind: Fault["kind"], element: Element, whole: string, detail: string): void {
    const view = element.closest("[data-view]")?.getAttribute("data-view");
    const place = `${view ?? element.closest("section")?.ariaLabel ?? "the page"} (${nameOf(element)})`;
    const text = whole.trim().slice(0, 60);
    faults.set(`${kind} ${text} ${place}`, { kind, text, place, detail });
  }

  function isShown(element: Element): boolean {
    return element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && !element.closest(undrawn);
  }

  /** From an element's own pixels to the screen's, but for translation. */
  function transformOf(element: Element | null): DOMMatrix {
    if (!element) return new DOMMatrix();
    if (element instanceof SVGGraphicsElement) return DOMMatrix.fromMatrix(element.getScreenCTM() ?? undefined);
    const { transform, scale, zoom } = getComputedStyle(element);
    const own = new DOMMatrix(transform).scale((Number.parseFloat(scale) || 1) * (Number(zoom) || 1));
    return transformOf(element.parentElement).multiply(own);
  }

  /** Reports text that is too small, and measures it. */
  function measure(element: Element, text: string): { metrics: TextMetrics; upright: boolean } {
    const { fontSize, fontStyle, fontWeight, fontFamily } = getComputedStyle(element);
    const { a, b, c, d } = transformOf(element);
    const size = Number.parseFloat(fontSize) * Math.min(Math.hypot(a, b), Math.hypot(c, d));
    if (size < smallest - 0.05) report("tiny", element, text, `${size.toFixed(1)} px, under ${smallest}`);
    pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    return { metrics: pen.measureText(text), upright: Math.abs(b) < 1e-3 && d > 0 };
  }

  /** A line's box is as tall as the font. This is the part of it that has ink. */
  function inked({ left, right, top, height }: DOMRect, metrics: TextMetrics): Box {
    const scale = height / (metrics.fontBoundingBoxAscent + metrics.fontBoundingBoxDescent);
    const baseline = top + scale * metrics.fontBoundingBoxAscent;
    const [ascent, descent] = [metrics.actualBoundingBoxAscent, metrics.actualBoundingBoxDescent];
    return { left, right, top: baseline - scale * ascent, bottom: baseline + scale * descent };
  }

  function insideOf(element: Element): Box {
    const outer = element.getBoundingClientRect();
    if (!(element instanceof HTMLElement)) return outer;
    const scale = outer.width / element.offsetWidth || 1;
    const [left, top] = [outer.left + scale * element.clientLeft, outer.top + scale * element.clientTop];
    return { left, top, right: left + scale * element.clientWidth, bottom: top + scale * element.clientHeight };
  }

  function clipPathOf(element: Element, style: CSSStyleDeclaration): Box | undefined {
    const id = /#([^")]+)/.exec(style.clipPath)?.[1];
    const shape = id && document.getElementById(id)?.firstElementChild;
    if (!(shape instanceof SVGGraphicsElement && element instanceof SVGGraphicsElement)) return undefined;
    const { x, y, width, height } = shape.getBBox();
    const matrix = transformOf(element).multiply(shape.transform.baseVal.consolidate()?.matrix);
    const corners = [new DOMPoint(x, y), new DOMPoint(x + width, y + height)];
    const [p, q] = corners.map((corner) => matrix.transformPoint(corner));
    return new DOMRect(p.x, p.y, q.x - p.x, q.y - p.y);
  }

  /** The elements whose overflow applies to this one, from the inside out. A positioned box escapes some. */
  function* containersOf(element: Element): Generator<[Element, CSSStyleDeclaration]> {
    let position = "static";
    for (let each: Element | null = element; each && each !== document.body; each = each.parentElement) {
      const style = getComputedStyle(each);
      const holdsAll = style.transform !== "none" || each instanceof SVGElement;
      const escapes = position === "fixed" || (position === "absolute" && style.position === "static");
      if (escapes && !holdsAll) continue;
      yield [each, style];
      position = style.position;
    }
  }

  /** Reports a box of text that is cut off, and returns the part of it that is in sight. */
  function inSight(element: Element, text: string, whole: Box): Box | undefined {
    const box = { left: whole.left, top: whole.top, right: whole.right, bottom: whole.bottom };
    /** Where the text is, or where scrolling can bring it. */
    const reach = { ...box };

    function cut(by: string, edges: Box, { from, to }: (typeof axes)[number]): void {
      const lost = Math.max(edges[from] - reach[from], reach[to] - edges[to]);
      if (lost > slack) report("clipped", element, text, `${lost.toFixed(0)} px beyond ${by}`);
      narrow(edges, from, to);
    }
    function narrow(edges: Box, from: keyof Box, to: keyof Box): void {
      box[from] = Math.max(box[from], edges[from]);
      box[to] = Math.min(box[to], edges[to]);
    }

    const pans = element.closest("[data-pans]")?.getBoundingClientRect();
    if (pans && axes.some(({ from, to }) => box[to] <= pans[from] || box[from] >= pans[to])) return undefined;
    for (const [container, style] of containersOf(element)) {
      const path = clipPathOf(container, style);
      if (path) for (const axis of axes) cut("its clip path", path, axis);
      const isBox =
        container instanceof SVGElement ? container.matches("svg, foreignObject") : style.display !== "inline";
      // Monaco scrolls by moving its lines under boxes of its own.
      const isEditor = container.matches(".monaco-editor .overflow-guard");
      if (!isBox || style.display === "contents" || (!isEditor && container.closest(".monaco-editor"))) continue;
      for (const axis of axes) {
        const { from, to, overflow, at, whole: extent } = axis;
        if (style[overflow] === "visible") continue;
        const edges = insideOf(container);
        const scrolls = isEditor ? from === "top" : /auto|scroll/.test(style[overflow]);
        if (!scrolls) {
          cut(nameOf(container), edges, axis);
          continue;
        }
        const start = edges[from] - container[at];
        const beyond = reach[from] < start - slack || reach[to] > start + container[extent] + slack;
        const length = reach[to] - reach[from];
        if (beyond && !isEditor) report("clipped", element, text, `out of reach in ${nameOf(container)}`);
        if (from === "top" && length > edges[to] - edges[from] + slack)
          report("clipped", element, text, `taller than ${nameOf(container)}`);
        reach[from] = Math.max(edges[from], Math.min(reach[from], edges[to] - length));
        reach[to] = Math.min(edges[to], reach[from] + length);
        narrow(edges, from, to);
      }
    }
    for (const axis of axes) cut("the window", new DOMRect(0, 0, innerWidth, innerHeight), axis);
    return box.right > box.left && box.bottom > box.top ? box : undefined;
  }

  function inspectText(node: Text, element: Element): void {
    const text = node.data;
    const range = new Range();
    range.setStart(node, text.length - text.trimStart().length);
    range.setEnd(node, text.trimEnd().length);
    const lines = [...range.getClientRects()].filter(({ width, height }) => width > 0 && height > 0);
    if (lines.length === 0) return;
    const { metrics, upright } = measure(element, text);
    if (element.closest("svg, .card-head") && text.includes("…")) report("clipped", element, text, "shortened");
    for (const line of lines) {
      const box = inSight(element, text, upright ? inked(line, metrics) : line);
      if (box) pieces.push({ element, text, box });
    }
  }

  function inspectField(field: HTMLInputElement | HTMLSelectElement): void {
    const text = field instanceof HTMLInputElement ? field.value || field.placeholder : field.selectedOptions[0]?.text;
    if (!text) return;
    const { width } = measure(field, text).metrics;
    const { paddingLeft, paddingRight } = getComputedStyle(field);
    const lost = width - (field.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight));
    if (lost > slack || field.scrollWidth > field.clientWidth + slack)
      report("clipped", field, text, "wider than its box");
    const box = inSight(field, text, insideOf(field));
    if (box) pieces.push({ element: field, text, box });
  }

  /** Things in different layers are meant to pass over one another: a menu over the page, rows under their heading. */
  function layerOf(element: Element): Element | null {
    for (const [container, style] of containersOf(element)) {
      if (style.position === "sticky") return container.closest("thead") ?? container;
    }
    return element.closest(floating);
  }

  function inspectPair(a: Piece, b: Piece): void {
    const shared = axes.map(({ from, to }) => Math.min(a.box[to], b.box[to]) - Math.max(a.box[from], b.box[from]));
    // A line that ends in an ellipsis has two boxes.
    if (shared.some((length) => length <= slack) || (a.element === b.element && a.text === b.text)) return;
    const [first, second] = [a, b].map(({ element }) => element.closest(formula) ?? element.closest("text"));
    if ((first && first === second) || layerOf(a.element) !== layerOf(b.element)) return;
    report("overlapping", a.element, a.text, `with "${b.text.trim().slice(0, 60)}" (${nameOf(b.element)})`);
  }

  function inspectCover({ element, text, box }: Piece): void {
    if (element.closest(".monaco-editor")) return;
    for (const x of [box.left + slack, (box.left + box.right) / 2, box.right - slack]) {
      for (const above of document.elementsFromPoint(x, (box.top + box.bottom) / 2)) {
        if (above.contains(element)) break;
        const opaque = above instanceof HTMLElement && getComputedStyle(above).backgroundColor.startsWith("rgb(");
        if (opaque && layerOf(above) === layerOf(element))
          return report("overlapping", element, text, `under ${nameOf(above)}`);
      }
    }
  }

  const modal = part === "body" ? document.querySelector(":modal:not(:fullscreen)") : null;
  const roots = modal ? [modal] : [...document.querySelectorAll(part)];
  if (roots.length === 0) throw new Error(`Nothing on the page matches ${part}.`);
  // Text that lets the pointer through must still be found under a point.
  const hittable = document.head.appendChild(document.createElement("style"));
  hittable.textContent = "* { pointer-events: auto !important }";
  for (const root of roots) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode as Text;
      if (/[^\s\u200b]/.test(node.data) && isShown(node.parentElement!)) inspectText(node, node.parentElement!);
    }
    const fields = "select, input:not([type=range], [type=checkbox], [type=radio], [type=file], [type=color])";
    for (const field of root.querySelectorAll<HTMLInputElement>(fields)) if (isShown(field)) inspectField(field);
  }
  pieces.forEach((piece, index) => {
    inspectCover(piece);
    for (const other of pieces.slice(index + 1)) inspectPair(piece, other);
  });
  hittable.remove();
  return [...faults.values()];
}
