import type { Locator, Page } from "@playwright/test";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The diagram as a person uses it. */
export class Canvas {
  readonly page: Page;
  readonly svg: Locator;
  /** The open editing card. */
  readonly card: Locator;

  constructor(page: Page) {
    this.page = page;
    this.svg = page.getByLabel(/^(Hybrid|Frequency) automaton$/).and(page.locator("svg"));
    this.card = page.getByRole("dialog");
  }

  location(name: string): Locator {
    return this.svg.getByRole("option", { name: new RegExp(`^Location ${name}(,|$)`) });
  }

  edge(from: string, to: string): Locator {
    return this.svg.getByRole("option", { name: new RegExp(`^Edge from ${from} to ${to}(,|$)`) });
  }

  field(label: string): Locator {
    return this.card.getByLabel(label, { exact: true });
  }

  /** A point of an element, by fractions of its width and height. */
  async pointOf(element: Locator, across = 0.5, down = 0.5): Promise<Point> {
    const { x, y, width, height } = (await element.boundingBox())!;
    return { x: x + across * width, y: y + down * height };
  }

  /** A point of a location's box: its middle, or with 0 or 1 its rim. */
  on(name: string, across = 0.5, down = 0.5): Promise<Point> {
    return this.pointOf(this.location(name).locator(".outline"), across, down);
  }

  async doubleClick({ x, y }: Point): Promise<void> {
    await this.page.mouse.dblclick(x, y);
  }

  async drag(from: Point, ...through: Point[]): Promise<void> {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    for (const { x, y } of through) await this.page.mouse.move(x, y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Types into the card that is opening, with Enter after each answer. */
  async answer(title: string, ...answers: string[]): Promise<void> {
    await this.page.getByRole("dialog", { name: title }).locator(":focus").waitFor();
    for (const answer of answers) {
      await this.page.keyboard.type(answer);
      await this.page.keyboard.press("Enter");
    }
  }

  /** Where each location is drawn, in the diagram's own coordinates. */
  places(): Promise<(string | null)[]> {
    return this.svg.locator(".location").evaluateAll((all) => all.map((each) => each.getAttribute("transform")));
  }
}
