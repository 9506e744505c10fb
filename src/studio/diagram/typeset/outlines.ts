import { create, type Font } from "fontkitten";
import ams from "katex/dist/fonts/KaTeX_AMS-Regular.woff2?url&no-inline";
import mainItalic from "katex/dist/fonts/KaTeX_Main-Italic.woff2?url&no-inline";
import main from "katex/dist/fonts/KaTeX_Main-Regular.woff2?url&no-inline";
import mathItalic from "katex/dist/fonts/KaTeX_Math-Italic.woff2?url&no-inline";
import size1 from "katex/dist/fonts/KaTeX_Size1-Regular.woff2?url&no-inline";
import size2 from "katex/dist/fonts/KaTeX_Size2-Regular.woff2?url&no-inline";
import size3 from "katex/dist/fonts/KaTeX_Size3-Regular.woff2?url&no-inline";
import size4 from "katex/dist/fonts/KaTeX_Size4-Regular.woff2?url&no-inline";

const files = new Map([
  ["KaTeX_AMS normal", ams],
  ["KaTeX_Main normal", main],
  ["KaTeX_Main italic", mainItalic],
  ["KaTeX_Math italic", mathItalic],
  ["KaTeX_Size1 normal", size1],
  ["KaTeX_Size2 normal", size2],
  ["KaTeX_Size3 normal", size3],
  ["KaTeX_Size4 normal", size4],
]);

async function fetchFont(url: string): Promise<Font> {
  const response = await fetch(url);
  if (!response.ok) throw new Error("The fonts for the figure could not be loaded. Reload the page and try again.");
  return create(new Uint8Array(await response.arrayBuffer()) as Parameters<typeof create>[0]) as Font;
}

/** Kept, since a video outlines each of its frames. */
const fonts = new Map<string, Font>();

/** Turns the mathematics in a drawing into paths, since other programs lack its fonts. Letters they lack stay text. */
export async function outlineMathematics(drawing: SVGElement): Promise<void> {
  for (const text of drawing.querySelectorAll<SVGTextElement>("text[data-face]")) {
    const url = files.get(text.dataset.face!);
    if (!url) continue;
    const font = fonts.get(url) ?? (await fetchFont(url));
    fonts.set(url, font);
    const glyphs = font.glyphsForString(text.textContent);
    if (glyphs.some((glyph) => glyph.id === 0)) continue;
    const [x, y, size] = ["x", "y", "font-size"].map((name) => Number(text.getAttribute(name)));
    const scale = size / font.unitsPerEm;
    let advance = 0;
    const outlines = glyphs.map((glyph) => {
      // A font's y points up.
      const outline = glyph.path.transform(scale, 0, 0, -scale, x + advance * scale, y).toSVG();
      advance += glyph.advanceWidth;
      return outline;
    });
    const path = document.createElementNS("http://www.w3.org/2000/svg", "path");
    path.setAttribute("d", outlines.join(""));
    path.style.fill = text.style.fill;
    text.replaceWith(path);
  }
}
