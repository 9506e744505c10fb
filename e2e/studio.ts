import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { describe, illegible } from "./legibility.ts";

export { expect };

/** The tab of a phone's dock under which each view is, if not Plots. */
const docked: Partial<Record<string, string>> = {
  Text: "Text",
  Sliders: "Tune",
  Settings: "Tune",
  Diagram: "Diagram",
  "Frequency automaton": "Diagram",
  Scene: "Scene",
  Circle: "Circle",
  "One step": "Circle",
};

/** The studio as a person uses it: by what is written on the screen. */
export class Studio {
  readonly page: Page;
  /** The status line. */
  readonly status: Locator;

  constructor(page: Page) {
    this.page = page;
    this.status = page.getByRole("contentinfo");
  }

  /** Opens the studio, on a model's text if one is given. */
  async open(text?: string): Promise<void> {
    await this.page.goto(text === undefined ? "./" : `./#src=${encodeURIComponent(text)}`);
    await this.ran();
  }

  /** Waits until no run is in progress. */
  async ran(): Promise<void> {
    await expect(this.status).toHaveAttribute("aria-busy", "false");
  }

  card(name: "Text" | "Tune" | "Diagram" | "Scene" | "Circle" | "Plots"): Locator {
    return this.page.getByRole("region", { name, exact: true });
  }

  async press(button: string): Promise<void> {
    await this.page.getByRole("button", { name: button, exact: true }).click();
  }

  /** The card that shows a view, with the view's toolbar. */
  view(title: string): Locator {
    return this.page.locator(`.card[data-title="${title}"]`);
  }

  /** Brings a view into sight, wherever it is: behind a tab, closed, or in another part of a phone's dock. */
  async show(title: string): Promise<void> {
    const { page } = this;
    await expect(page.locator(".card").first()).toBeAttached();
    const tab = page.locator(".card").getByRole("tab", { name: title, exact: true });
    const dock = page.getByRole("navigation", { name: "Panels" });
    if (await this.view(title).isVisible()) return;
    if (await dock.isVisible()) await dock.getByRole("tab", { name: docked[title] ?? "Plots" }).click();
    if (await tab.isVisible()) await tab.click();
    else if (await dock.isVisible()) await this.choose(`More views beside ${docked[title] ?? "Plots"}`, title);
    else {
      await this.press("Views");
      await page.getByRole("menuitemcheckbox", { name: title, exact: true }).click();
      await page.keyboard.press("Escape");
    }
    await expect(this.view(title)).toBeVisible();
  }

  async tab(name: string): Promise<void> {
    await this.show(name);
  }

  /** Opens a menu by its button and chooses an item. */
  async choose(menu: string, item: string | RegExp): Promise<void> {
    await this.press(menu);
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** Replaces all the text in the editor, as by pasting. */
  async write(text: string): Promise<void> {
    await this.page.locator(".monaco-editor .view-lines").first().click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.press("Delete");
    await this.page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      document.activeElement?.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
    }, text);
  }

  /** The model's exact text, by saving it as a file. */
  async text(): Promise<string> {
    return (await this.download(() => this.page.keyboard.press("ControlOrMeta+S"))).content.toString();
  }

  /** Moves the cursor by typing a time. */
  async seek(time: number): Promise<void> {
    const clock = this.page.getByRole("textbox", { name: "Time", exact: true });
    await clock.fill(String(time));
    await clock.press("Enter");
    await clock.blur();
  }

  /** The cursor's time, to the seven digits shown. */
  async time(): Promise<number> {
    return Number(await this.page.getByRole("textbox", { name: "Time", exact: true }).inputValue());
  }

  /** The file that an action downloads. */
  async download(action: () => Promise<unknown>): Promise<{ name: string; content: Buffer }> {
    const [file] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
  }

  /** Drops files on the page. */
  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]] as const);
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, entries);
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  /** Waits until no text is clipped, overlapping or tiny, on the page or in the part that a CSS selector names. */
  async expectLegible(part?: string): Promise<void> {
    await expect.poll(async () => (await illegible(this.page, part)).map(describe)).toEqual([]);
  }

  /** Runs axe on the page, or on the part that a CSS selector names. */
  async expectAccessible(part = "html"): Promise<void> {
    const { violations } = await new AxeBuilder({ page: this.page }).include(part).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`))).toEqual([]);
  }
}

/** A test with a `studio` fails on an uncaught error, a breach of the security policy or a request to another host. */
export const test = base.extend<{ studio: Studio }>({
  studio: async ({ page, context, baseURL }, provide) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().stack ?? error.error().message));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(baseURL!)) faults.push(request.url());
    });
    await provide(new Studio(page));
    expect(faults).toEqual([]);
  },
});
