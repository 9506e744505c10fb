import katex from "katex";
import "katex/dist/katex.min.css";
import { otherLetters, type Formula, type Glyphs, type Shape } from "./formula.ts";
import { measure } from "./measure.ts";

/** Formulas are laid out large, so that the browser's rounding to pixels does not show. */
const em = 100;
/** TeX sets scripts at 0.7 and 0.5 em. On a screen they would be the first text to be too small, so none is under this. */
const scriptSize = 0.82;
const mostKept = 20_000;
const known = new Map<string, Formula>();

/** Reads where the browser has put each glyph and rule of KaTeX's HTML. `line` ends in a mark on its baseline. */
function readBack(line: Element): Formula {
  const left = line.getBoundingClientRect().left;
  const { bottom: baseline, left: right } = line.lastElementChild!.getBoundingClientRect();
  const glyphs: Glyphs[] = [];
  const shapes: Shape[] = [];
  let [ascent, descent] = [0.75, 0.25];
  const cover = (top: number, bottom: number): void => {
    ascent = Math.max(ascent, -top);
    descent = Math.max(descent, bottom);
  };
  const addShape = (rect: DOMRect, width: number, path?: Shape["path"]): void => {
    const y = (rect.top - baseline) / em;
    shapes.push({ x: (rect.left - left) / em, y, width: width / em, height: rect.height / em, ...(path && { path }) });
    cover(y, y + rect.height / em);
  };

  const range = document.createRange();
  const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const text = node.textContent ?? "";
    if (/^[\s\u200b]*$/.test(text)) continue;
    const { fontFamily, fontSize, fontStyle, color } = getComputedStyle(node.parentElement!);
    const metrics = measure(text, `${fontStyle} ${fontSize} ${fontFamily}`);
    range.selectNode(node);
    const rect = range.getBoundingClientRect();
    const y = (rect.top + metrics.fontBoundingBoxAscent - baseline) / em;
    glyphs.push({
      text,
      x: (rect.left - left) / em,
      y,
      size: parseFloat(fontSize) / em,
      family: /KaTeX_\w+/.exec(fontFamily)?.[0] ?? otherLetters,
      italic: fontStyle === "italic",
      marked: color === "rgb(255, 0, 0)",
    });
    cover(y - metrics.actualBoundingBoxAscent / em, y + metrics.actualBoundingBoxDescent / em);
  }
  for (const rule of line.querySelectorAll("[class*='frac-line']")) {
    const rect = rule.getBoundingClientRect();
    addShape(rect, rect.width);
  }
  for (const svg of line.querySelectorAll("svg")) {
    const rect = svg.getBoundingClientRect();
    addShape(rect, Math.min(rect.width, svg.parentElement!.getBoundingClientRect().width || rect.width), {
      d: svg.querySelector("path")?.getAttribute("d") ?? "",
      viewBox: svg.getAttribute("viewBox") ?? "",
      aspect: svg.getAttribute("preserveAspectRatio") ?? "xMidYMid meet",
    });
  }
  return { width: (right - left) / em, ascent, descent, glyphs, shapes };
}

/**
 * Typesets many formulas in one layout of the page. The result is geometry rather than HTML,
 * so the diagram is plain SVG, which every browser zooms properly and other programs can read.
 */
export function typesetAll(sources: Iterable<string>): void {
  if (known.size > mostKept) known.clear();
  const fresh = [...new Set(sources)].filter((tex) => !known.has(tex));
  if (fresh.length === 0) return;
  const bench = document.createElement("div");
  bench.style.cssText = "position:fixed;top:0;left:0;width:0;height:0;contain:strict;visibility:hidden;color:black";
  const lines = fresh.map((tex) => {
    const line = bench.appendChild(document.createElement("div"));
    line.style.cssText = "position:absolute;top:0;left:0;white-space:nowrap";
    katex.render(tex, line, { output: "html", throwOnError: false, strict: "ignore", trust: false });
    (line.firstElementChild as HTMLElement).style.fontSize = `${em}px`;
    // Letters that KaTeX's fonts lack must be measured in the font that they will be drawn in.
    for (const each of line.querySelectorAll<HTMLElement>("[class*='fallback']")) each.style.fontFamily = otherLetters;
    for (const each of line.querySelectorAll<HTMLElement>("[class*='sizing']:is(.size1, .size3):not(.delimsizing)"))
      each.style.fontSize = `${scriptSize * em}px`;
    line.appendChild(document.createElement("span")).style.display = "inline-block";
    return line;
  });
  document.body.append(bench);
  lines.forEach((line, i) => known.set(fresh[i], readBack(line)));
  bench.remove();
}

export function typeset(tex: string): Formula {
  if (!known.has(tex)) typesetAll([tex]);
  return known.get(tex)!;
}
