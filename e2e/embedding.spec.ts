import type { FrameLocator, Page } from "@playwright/test";
import { expect, test } from "./studio.ts";

const ramp =
  "param top = 3 in [1, 9]\nvar x = 0\nlocation A { x' = 1 }\nA -> A when x >= top do x := 0\nsimulate until 10";
const link = `#src=${encodeURIComponent(ramp)}&embed=text,plots,sliders`;

/** Shows a course page that holds some HTML, and gives its frame. */
async function coursePage(page: Page, html: string): Promise<FrameLocator> {
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body: html }));
  await page.goto("./course.html");
  return page.frameLocator("iframe");
}

const sandboxed = (address: string, allowed: string): string =>
  `<iframe src="${address}" sandbox="${allowed}" width="1200" height="700"></iframe>`;

test("an embed that may only run scripts works on a host that allows every origin", async ({ page }) => {
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const frame = await coursePage(page, sandboxed(`open/${link}`, "allow-scripts"));
  await expect(frame.getByRole("contentinfo")).toContainText("completed · 3 jumps");
  await frame.getByLabel("Value of top").fill("1.5");
  await page.keyboard.press("Enter");
  await expect(frame.getByRole("contentinfo")).toContainText("completed · 6 jumps");
  await frame.locator(".view-line", { hasText: "until 10" }).click();
  for (const key of ["End", "0"]) await page.keyboard.press(key);
  await expect(frame.getByRole("contentinfo")).toContainText("completed · 66 jumps");
  expect(errors).toEqual([]);
});

test("on any other host it says what it needs, and works once it has that", async ({ page, baseURL }) => {
  const frame = await coursePage(page, sandboxed(`./${link}`, "allow-scripts"));
  await expect(frame.getByRole("main")).toContainText("add allow-same-origin to the frame's sandbox attribute");
  await expect(frame.getByRole("link")).toHaveAttribute("href", `${baseURL}#src=${encodeURIComponent(ramp)}`);
  await coursePage(page, sandboxed(`./${link}`, "allow-scripts allow-same-origin"));
  await expect(frame.getByRole("contentinfo")).toContainText("completed · 3 jumps");
});

test("the snippet allows the clipboard and full screen on another site's page", async ({ studio, page, baseURL }) => {
  await studio.open(ramp);
  await studio.press("Share");
  await page.getByRole("dialog").getByText("Embed", { exact: true }).click();
  const snippet = await page.getByRole("dialog").getByRole("textbox").last().inputValue();
  // A sandbox gives the frame another origin than the page's, and so neither right unless it is granted.
  const foreign = snippet.replace("<iframe", '<iframe sandbox="allow-scripts"').replace(baseURL!, `${baseURL}open/`);
  const allowed = async (html: string): Promise<unknown> => {
    const other = await page.context().newPage();
    const frame = await coursePage(other, html);
    return frame.getByRole("contentinfo").evaluate(() => {
      const { featurePolicy } = document as Document & { featurePolicy: { allowsFeature(name: string): boolean } };
      return [document.fullscreenEnabled, featurePolicy.allowsFeature("clipboard-write")];
    });
  };
  expect(await allowed(foreign)).toEqual([true, true]);
  expect(await allowed(foreign.replace(/ allow=.*?>/, ">"))).toEqual([false, false]);
});
