import { deflateSync } from "node:zlib";
import { expect, Studio, test } from "./studio.ts";

const decay =
  'model "Decay"\nparam k = 1 in [0, 4]\nvar x = 1\nlocation A { x\' = -k * x }\nlocation B {}\nA -> B when x <= 0.5\n';

async function share(studio: Studio, field = "Link"): Promise<string> {
  await studio.press("Share");
  if (field === "HTML") await studio.press("Embed");
  const text = await studio.page.getByRole("textbox", { name: field }).inputValue();
  await studio.press("Close");
  return text;
}

test("a link opens in a clean profile with the same text, slider, view, cursor and result", async ({
  studio,
  page,
  browser,
}) => {
  await studio.open(decay);
  await page.getByLabel("Value of k").fill("2");
  await page.keyboard.press("Enter");
  await studio.tab("Events");
  await studio.seek(0.25);
  const link = await share(studio);

  const visitor = new Studio(await browser.newPage());
  await visitor.page.goto(link);
  await visitor.ran();
  expect([await visitor.text(), await visitor.time()]).toEqual([decay, 0.25]);
  await expect(visitor.page.getByRole("tab", { name: "Events" })).toHaveAttribute("aria-selected", "true");
  await visitor.press("Next jump");
  expect(await visitor.time()).toBeCloseTo(Math.LN2 / 2, 6);
  await visitor.page.close();
});

test("a link that was cut short or is too large is explained", async ({ studio, page }) => {
  await studio.open();
  const [whole, link] = [await studio.text(), await share(studio)];
  expect(link.length).toBeLessThan(600);
  await page.goto(link.slice(0, -60));
  await expect(page.locator(".notice")).toContainText("cut short");
  const recovered = await studio.text();
  expect(recovered).toContain("param limit = 0.99");
  expect([whole.startsWith(recovered), recovered.length < whole.length - 20]).toEqual([true, true]);

  await page.goto(`./#v1=${deflateSync(Buffer.alloc(1e8, "x")).toString("base64url")}`);
  await expect(page.locator(".notice")).toContainText("10,000,000 characters");
  expect(await studio.text()).toBe(recovered);
});

test("the embed snippet shows the chosen panels, and a stranger's title stays text", async ({
  studio,
  page,
  context,
}) => {
  const title = `'"><img src=x onerror=alert(1)>`;
  await studio.open(decay.replace("Decay", title.replace('"', '\\"')));
  await expect(page.getByLabel("Model name")).toHaveValue(title);
  const snippet = await share(studio, "HTML");

  const course = await context.newPage();
  await course.setContent(snippet);
  await expect(course.locator("iframe")).toHaveAttribute("title", title);
  await expect(course.locator("img")).toHaveCount(0);
  const frame = course.frameLocator("iframe");
  await expect(frame.getByRole("contentinfo")).toContainText("completed · 1 jump");
  await expect(frame.getByRole("slider", { name: "k" })).toBeVisible();
  await expect(frame.locator(".card")).toHaveCount(3);
  await expect(frame.getByRole("link", { name: "Open in Phasor Studio" })).toBeVisible();
});

test("the page runs no inline script and no eval", async ({ page }) => {
  await page.goto("./");
  const refused = await page.evaluate(async () => {
    const found: string[] = [];
    document.addEventListener("securitypolicyviolation", (event) => found.push(event.blockedURI));
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    // The test's own code is exempt from the policy, but a timer's is not.
    await new Promise((resume) => setTimeout(resume));
    (setTimeout as (code: string) => void)("document.title = 'ran'");
    await new Promise((resume) => setTimeout(resume, 500));
    return found.toSorted();
  });
  expect(refused).toEqual(["eval", "inline"]);
  expect(await page.title()).not.toBe("ran");
});

const clock = `<?xml version="1.0" encoding="iso-8859-1"?>
<sspaceex xmlns="http://www-verimag.imag.fr/xml-namespaces/sspaceex" version="0.2" math="SpaceEx">
  <component id="clock">
    <param name="x" type="real" local="false" d1="1" d2="1" dynamics="any" />
    <location id="1" name="tick"><invariant>x &lt;= 2</invariant><flow>x' == 1</flow></location>
    <transition source="1" target="1"><guard>x &gt;= 2</guard><assignment>x := 0</assignment></transition>
  </component>
</sspaceex>`;

test("SpaceEx files open by drop, ask for a missing .cfg, and export", async ({ studio, page }) => {
  await studio.open();
  await studio.drop({ "clock.xml": clock, "clock.cfg": 'system = clock\ninitially = "0 <= x <= 1"\ntime-horizon = 6' });
  await expect(page.locator(".notice")).toContainText(/clock\.cfg:2:\d+/);
  await expect(studio.status).toContainText("completed · 3 jumps");

  await studio.drop({ "alone.xml": clock });
  await page.getByLabel("Initial state").fill("x == 0");
  await page.getByLabel("Time horizon").fill("11");
  await studio.press("Import");
  await expect(studio.status).toContainText("completed · 5 jumps");
  const exported = await studio.download(() => studio.choose("Export", /^SpaceEx/));
  expect(exported.content.toString()).toContain('name="tick"');
});
