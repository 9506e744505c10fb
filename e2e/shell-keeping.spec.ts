import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { expect, Studio, test } from "./studio.ts";

async function name(studio: Studio, title: string): Promise<void> {
  await studio.page.getByLabel("Model name").fill(title);
  await studio.page.getByLabel("Model name").press("Enter");
}

async function stored(studio: Studio): Promise<void> {
  await expect(studio.page.getByText("Saved in this browser")).toHaveAttribute("data-saving", "false");
}

async function expectListed(studio: Studio, names: string[]): Promise<void> {
  const listed = studio.page.getByRole("dialog").locator("strong");
  await expect.poll(async () => (await listed.allTextContents()).toSorted()).toEqual(names);
}

test("typing is kept through a reload, and a link overwrites none of it", async ({ studio, page }) => {
  await studio.open();
  await studio.write('model "Mine"\nvar x = 1');
  await page.reload();
  await studio.ran();
  expect(await studio.text()).toBe('model "Mine"\nvar x = 1');

  await studio.open('model "Mine"\nvar x = 2');
  await name(studio, "Theirs");
  await studio.press("Open");
  await expectListed(studio, ["Mine", "Theirs"]);
  await page.getByRole("button", { name: /^Mine/ }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await studio.text()).toBe('model "Mine"\nvar x = 1');
});

test("files join the list, which renames, duplicates, deletes and undoes", async ({ studio, page }) => {
  await studio.open();
  await studio.press("Open");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), studio.press("Open a file…")]);
  const buffer = Buffer.from('\uFEFFmodel "Café"\r\nvar θ = 1\r\n', "utf16le");
  await chooser.setFiles({ name: "a.ha", mimeType: "text/plain", buffer });
  await stored(studio);
  expect(await studio.text()).toBe('model "Café"\nvar θ = 1\n');
  await studio.drop({ "picture.png": Buffer.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13]) });
  await expect(page.getByText("picture.png is not a text file")).toBeVisible();

  await studio.press("Open");
  await studio.press("Duplicate Café");
  await studio.press("Rename Café (copy)");
  await page.getByLabel("New name").fill("Tea");
  await page.keyboard.press("Enter");
  await studio.press("Delete Tea");
  await expectListed(studio, ["Café"]);
  await studio.press("Undo deleting Tea");
  await studio.press("Delete Café");
  await expectListed(studio, ["Tea"]);
  await page.reload();
  await studio.press("Open");
  await expectListed(studio, ["Tea"]);
});

test("two tabs follow each other, and changes made at once are both kept", async ({ studio, page, context }) => {
  await studio.open();
  await name(studio, "First");
  await stored(studio);
  const other = new Studio(await context.newPage());
  await other.open();
  await name(other, "Second");
  await expect(page.getByLabel("Model name")).toHaveValue("Second");

  // A long transaction holds back both tabs' writes until both have typed.
  await page.evaluate(async () => {
    const request = indexedDB.open("phasor-studio");
    await new Promise((opened) => (request.onsuccess = opened));
    const store = request.result.transaction("models", "readwrite").objectStore("models");
    const hold = () => (store.count().onsuccess = location.search ? null : hold);
    hold();
  });
  await name(studio, "Left");
  await name(other, "Right");
  await page.evaluate(() => history.replaceState(history.state, "", "?released"));
  await other.press("Open");
  await expectListed(other, ["Left", "Right"]);
});

for (const [error, words] of [
  ["QuotaExceededError", "storage is full"],
  ["SecurityError", "storage is switched off"],
]) {
  test(`the studio says when ${words}, and still works`, async ({ studio, page }) => {
    await page.addInitScript((kind) => {
      const refuse = () => {
        throw new DOMException("Refused", kind);
      };
      IDBObjectStore.prototype.put = Storage.prototype.setItem = refuse;
      if (kind === "SecurityError") IDBFactory.prototype.open = Storage.prototype.getItem = refuse;
    }, error);
    await studio.open();
    await name(studio, "Unsaved");
    await expect(page.locator(".notice")).toContainText(words);
    await studio.press("New");
    await studio.press("Open");
    await page.getByRole("button", { name: /^Unsaved/ }).click();
    expect((await studio.download(() => studio.press("Save as a file"))).name).toBe("unsaved.ha");
  });
}

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("the studio takes an update without losing text, and then works with its server gone", async ({ page }) => {
    const site = sirv("dist/site", { dev: true });
    let release = 1;
    const server = createServer((request, response) => {
      if (request.url !== "/sw.js") return site(request, response);
      response
        .setHeader("Content-Type", "text/javascript")
        .end(`${readFileSync("dist/site/sw.js", "utf8")}\n// ${release}`);
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    const studio = new Studio(page);
    try {
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      await name(studio, "Kept");
      release = 2;
      await page.evaluate(async () => {
        await (await navigator.serviceWorker.ready).update();
      });
      await Promise.all([page.waitForEvent("load"), studio.press("Reload")]);
      await expect(page.getByLabel("Model name")).toHaveValue("Kept");
    } finally {
      server.close().closeAllConnections();
    }

    await page.reload();
    await expect(studio.status).toContainText("completed · 4 jumps");
    await expect(page.locator(".view-lines")).toContainText("Kept");
    await studio.press("Examples");
    await expect(page.getByRole("dialog")).toContainText("Water heater");
  });
});
