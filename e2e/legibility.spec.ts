import { illegible } from "./legibility.ts";
import { expect, test } from "./studio.ts";

const readable = `
  <p>Plain words, with <b>bold</b> ones</p>
  <div style="height: 30px; overflow: auto"><p>First row</p><p>A row that scrolling reaches</p></div>
  <p>Under the scrolling box</p>
  <p style="visibility: hidden; font-size: 4px">Not shown</p>
  <svg width="200" height="40" viewBox="0 0 100 20"><text y="14" font-size="6">Enlarged to 12</text></svg>
  <svg width="100" height="30" data-pans><text x="300" y="20">Panned away</text></svg>
  <input value="3.5">`;

const faulty = `
  <div style="width: 60px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">3.33333333333e-5</div>
  <div style="height: 20px; overflow: hidden">Shown<br>Hidden row</div>
  <div style="overflow: auto"><p style="margin-left: -20px">Before the start</p></div>
  <div style="height: 40px; overflow: hidden"><div style="height: 90px; overflow: auto"><p style="margin-top: 200px">Cut scroller</p></div></div>
  <input style="width: 30px" value="123456789">
  <svg width="100" height="30" data-pans><text x="70" y="20">At the edge</text></svg>
  <svg width="200" height="30"><clipPath id="c"><rect width="20" height="30"/></clipPath><text y="20" clip-path="url(#c)">In a clip path</text></svg>
  <svg width="200" height="30"><text y="20">Controll…</text></svg>
  <svg width="200" height="30"><text y="20">Guard</text><text x="20" y="24">Value</text></svg>
  <p style="position: relative">Beneath<span style="position: absolute; inset: 0; background: white"></span></p>
  <p style="font-size: 9px">Small print</p>
  <p style="scale: 0.5">Scaled down</p>
  <svg width="100" height="20" viewBox="0 0 300 60"><text y="40" font-size="15">Zoomed out</text></svg>`;

test("the checker finds clipped, overlapping and tiny text, and passes what can be read", async ({ page }) => {
  const found = async () => (await illegible(page)).map(({ kind, text }) => `${kind}: ${text}`).toSorted();
  await page.setContent(readable);
  expect(await found()).toEqual([]);
  await page.evaluate(() => document.documentElement.toggleAttribute("data-presenting"));
  expect(await found()).toEqual(["tiny: 3.5", "tiny: Enlarged to 12"]);

  await page.setContent(faulty);
  expect(await found()).toEqual([
    "clipped: 123456789",
    "clipped: 3.33333333333e-5",
    "clipped: At the edge",
    "clipped: Before the start",
    "clipped: Controll…",
    "clipped: Cut scroller",
    "clipped: Hidden row",
    "clipped: In a clip path",
    "overlapping: Beneath",
    "overlapping: Guard",
    "tiny: Scaled down",
    "tiny: Small print",
    "tiny: Zoomed out",
  ]);
});
