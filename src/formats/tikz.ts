import { latexMath, latexText } from "./tikz-text.ts";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle by its centre. */
interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** A line of plain text or TeX mathematics, by the middle of its baseline. It is shrunk if wider than `width`. */
export interface Inscription extends Point {
  readonly kind: "name" | "formula" | "aside";
  readonly source: string;
  readonly width: number;
}

/** A finished diagram, in pixels with y pointing down. */
export interface Drawing {
  readonly title?: string | undefined;
  readonly bounds: Rectangle;
  /** The size of the mathematics in pixels, which becomes 10 pt. */
  readonly fontSize: number;
  readonly boxes: readonly (Rectangle & { readonly kind: "automaton" | "location" })[];
  /** Two points make a straight line, and four a cubic Bézier curve. */
  readonly strokes: readonly { readonly kind: "edge" | "start" | "rule"; readonly points: readonly Point[] }[];
  readonly inscriptions: readonly Inscription[];
}

/** TeX's lengths end at 16383 pt, and a larger drawing is scaled down to this. */
const longestSide = 4000;

const preamble = String.raw`\documentclass{article}
\usepackage{amsmath,amssymb,tikz}
\usetikzlibrary{arrows.meta}
\newsavebox{\diagram}
\begin{document}
\begin{lrbox}{\diagram}`;

/** The page is cut to the picture by hand, because small installations lack the `standalone` class. */
const ending = String.raw`\end{lrbox}
\pdfpagewidth=\dimexpr\wd\diagram+16pt\relax
\pdfpageheight=\dimexpr\ht\diagram+\dp\diagram+16pt\relax
\hoffset=\dimexpr8pt-1in\relax \voffset=\hoffset
\shipout\box\diagram
\end{document}`;

const styles = String.raw`  automaton/.style={draw=black!35, rounded corners=7pt},
  location/.style={draw, semithick, rounded corners=6pt, fill=black!3},
  rule/.style={draw=black!25},
  edge/.style={draw, semithick, -{Stealth[length=6pt]}},
  start/.style={edge, {Circle[length=4pt]}-{Stealth[length=6pt]}},
  every node/.style={anchor=base, inner sep=0pt, transform shape},
  title/.style={font=\sffamily\bfseries\small},
  formula/.style={},
  aside/.style={text=black!70}]
  \newcommand{\atmost}[2]{\resizebox{\ifdim\width>#1 #1\else\width\fi}{!}{#2}}`;

function rounded(value: number): number {
  return Number(value.toFixed(1));
}

/** A LaTeX document for pdflatex. Its `tikzpicture` can be copied into a paper as it is. */
export function toTikz(drawing: Drawing): string {
  const { bounds } = drawing;
  const points = 10 / drawing.fontSize;
  const shrink = Math.min(1, longestSide / (points * Math.max(bounds.width, bounds.height)));
  const unit = points * shrink;
  const at = ({ x, y }: Point): string =>
    `(${rounded((x - bounds.x + bounds.width / 2) * unit)}, ${rounded((bounds.y + bounds.height / 2 - y) * unit)})`;

  const boxes = drawing.boxes.map(({ kind, x, y, width, height }) => {
    const corners = [-0.5, 0.5].map((half) => at({ x: x + half * width, y: y - half * height }));
    return `\\path[${kind}] ${corners.join(" rectangle ")};`;
  });
  const strokes = drawing.strokes.map(({ kind, points: controls }) => {
    const [a, b, c, d] = controls.map(at);
    return `\\path[${kind}] ${d ? `${a} .. controls ${b} and ${c} .. ${d}` : `${a} -- ${b}`};`;
  });
  const inscriptions = drawing.inscriptions.map((each) => {
    const content = each.kind === "name" ? latexText(each.source) : `$\\displaystyle ${latexMath(each.source)}$`;
    // Spelled-out letters can be much wider than the ones that the layout measured.
    const fitted = /[^ -~]/.test(each.source) ? `\\atmost{${rounded(each.width * points)}pt}{${content}}` : content;
    const options = [each.kind === "name" ? "title" : each.kind, ...(shrink < 1 ? [`scale=${shrink.toFixed(4)}`] : [])];
    return `\\node[${options.join(", ")}] at ${at(each)} {${fitted}};`;
  });
  return [
    ...(drawing.title ? [`% ${latexText(drawing.title.slice(0, 200))}`] : []),
    preamble,
    "\\begin{tikzpicture}[x=1pt, y=1pt,",
    styles,
    ...[...boxes, ...strokes, ...inscriptions].map((line) => `  ${line}`),
    "\\end{tikzpicture}",
    ending,
    "",
  ].join("\n");
}
