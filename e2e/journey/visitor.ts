import { expect as base } from "@playwright/test";
import type { Browser, Point } from "./browser.ts";

export const expect = base.configure({ timeout: 60_000 });

/** Notes errors, uncaught or shown, and keeps what the page hands over to be saved: WebDriver cannot reach a download. */
const watch = `(() => {
  window.journey = { errors: [], files: [] };
  addEventListener("error", ({ message }) => journey.errors.push(message));
  addEventListener("unhandledrejection", ({ reason }) => journey.errors.push(String(reason)));
  addEventListener("securitypolicyviolation", (event) => journey.errors.push(event.violatedDirective));
  new MutationObserver(() => {
    const shown = document.querySelector(".toast.error")?.textContent;
    if (shown && !journey.errors.includes(shown)) journey.errors.push(shown);
  }).observe(document.body, { childList: true, subtree: true });
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const address = createObjectURL(blob);
    blobs.set(address, blob);
    return address;
  };
  HTMLAnchorElement.prototype.click = function () {
    const reader = new FileReader();
    reader.onload = () => journey.files.push([this.download, reader.result.split(",").pop()]);
    reader.readAsDataURL(blobs.get(this.href));
  };
})()`;

/** The first element on screen that fits a selector, and has some words in its text or label. */
function element(selector: string, words = ""): string {
  return `[...document.querySelectorAll(${JSON.stringify(selector)})].find((each) =>
    each.getClientRects().length > 0 &&
    (each.getAttribute("aria-label") ?? each.textContent).replace(/\\s+/g, " ").includes(${JSON.stringify(words)}))`;
}

/** Someone at the studio, in any browser. */
export class Visitor {
  readonly browser: Browser;
  /** The uncaught errors of the pages that were left. */
  readonly #errors: string[] = [];

  constructor(browser: Browser) {
    this.browser = browser;
  }

  /** Loads a page afresh, even if only its `#` part differs. */
  async open(address: string): Promise<void> {
    this.#errors.push(...(await this.#pageErrors()));
    await this.browser.visit("about:blank");
    await this.browser.visit(address);
    await this.browser.evaluate(watch);
  }

  async errors(): Promise<string[]> {
    return [...this.#errors, ...(await this.#pageErrors())];
  }

  async #pageErrors(): Promise<string[]> {
    return (await this.browser.evaluate("window.journey?.errors ?? []")) as string[];
  }

  /** A property of an element, such as `value` or `dataset.angle`. It is empty while there is no such element. */
  async read(selector: string, property = "textContent", words = ""): Promise<string> {
    return (await this.browser.evaluate(`String(${element(selector, words)}?.${property} ?? "")`)) as string;
  }

  /** A point of an element, by fractions of its width and height, once the element is there and holds still. */
  async pointOf(selector: string, words = "", across = 0.5, down = 0.5): Promise<Point> {
    const boxOf = `JSON.stringify(${element(selector, words)}?.getBoundingClientRect() ?? null)`;
    let box = "null";
    const isStill = async (): Promise<boolean> => {
      const before = box;
      box = (await this.browser.evaluate(boxOf)) as string;
      return box !== "null" && box === before;
    };
    await expect.poll(isStill, { message: `${selector} with "${words}" is on screen` }).toBe(true);
    const { x, y, width, height } = JSON.parse(box) as DOMRect;
    return { x: x + across * width, y: y + down * height };
  }

  async click(selector: string, words = ""): Promise<void> {
    const point = await this.pointOf(selector, words);
    await this.browser.drag(point, point);
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.click("button[aria-haspopup]", menu);
    await this.click("[role=menuitem]", item);
  }

  /** Waits until the status line has these words, and no run is in progress. */
  async ran(words: string): Promise<void> {
    await expect.poll(() => this.read("footer[aria-busy=false]")).toContain(words);
  }

  /** The file that the last action saves. */
  async saved(): Promise<{ name: string; content: Buffer }> {
    await expect.poll(() => this.browser.evaluate("journey.files.length"), { message: "a file is saved" }).toBe(1);
    const [name, base64] = (await this.browser.evaluate("journey.files.pop()")) as string[];
    return { name, content: Buffer.from(base64, "base64") };
  }
}
