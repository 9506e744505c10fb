import { select, zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from "d3";
import { create } from "zustand";
import { useView } from "../../state/index.ts";
import { leastText, remSize } from "../../ui/index.ts";
import { boxAt, type Box, type Point } from "../layout/index.ts";
import { fillingZoom, legibleZoom, margin, type Graph } from "../graph/index.ts";

const zoomLimits: [number, number] = [0.01, 4];

/** The zoom at which text has the size of the page's. */
function natural(): number {
  return remSize() / 16;
}

/** A canvas's pan and zoom. */
export class Viewport {
  readonly useTransform = create<ZoomTransform>(() => zoomIdentity);
  readonly #behaviour = zoom<SVGSVGElement, unknown>().scaleExtent(zoomLimits);
  #canvas: SVGSVGElement | undefined;
  /** Once the user has chosen a view, it is left alone. */
  #steered = false;
  /** The graph, while only a part of it can be shown legibly. */
  #followed: Graph | undefined;
  /** What that part must hold. */
  #focus: Box | undefined;
  /** Below this zoom the text is left out. */
  #wordlessBelow = 0;

  get isSteered(): boolean {
    return this.#steered;
  }

  /** Lets `svg` be panned and zoomed. `mayPan` is asked about each press. */
  attach(svg: SVGSVGElement, mayPan: (event: MouseEvent | TouchEvent) => boolean): () => void {
    this.#canvas = svg;
    this.#steered = false;
    this.#behaviour
      // In a course page the wheel scrolls that page.
      .filter((event: MouseEvent | TouchEvent) =>
        event.type === "wheel" ? event.ctrlKey || !useView.getState().embed : mayPan(event),
      )
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        if (sourceEvent) this.#steered = true;
        svg.toggleAttribute("data-panning", (sourceEvent as Event | null)?.type === "mousemove");
        svg.toggleAttribute("data-wordless", transform.k < this.#wordlessBelow);
        svg.toggleAttribute("data-following", false);
        this.useTransform.setState(transform, true);
      })
      .on("end", () => {
        svg.removeAttribute("data-panning");
        this.#hideCutText();
      });
    select(svg).call(this.#behaviour).on("dblclick.zoom", null);
    return () => {
      select(svg).interrupt().on(".zoom", null);
      if (this.#canvas === svg) this.#canvas = undefined;
    };
  }

  /** The point of the diagram under a point of the window. */
  readonly toDiagram = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left, top } = this.#screen();
    const [x, y] = this.useTransform.getState().invert([clientX - left, clientY - top]);
    return { x, y };
  };

  /** A box of the diagram, in the window. */
  readonly toWindow = ({ x, y, width, height }: Box): DOMRect => {
    const transform = this.useTransform.getState();
    const [left, top] = transform.apply([x - width / 2, y - height / 2]);
    const screen = this.#screen();
    return new DOMRect(screen.left + left, screen.top + top, width * transform.k, height * transform.k);
  };

  /** The part of the diagram that is in sight. */
  readonly inSight = (): Box => {
    const { width, height } = this.#screen();
    const transform = this.useTransform.getState();
    const [x, y] = transform.invert([width / 2, height / 2]);
    return boxAt({ x, y }, { width: width / transform.k, height: height / transform.k });
  };

  /** Shows all of a graph or, if its text would then be too small, as much as can be read around the focus. */
  readonly show = (graph: Graph, smoothly = true): void => {
    const { bounds } = graph;
    const screen = this.#screen();
    const legible = legibleZoom(graph, leastText());
    // A tall panel has room to show a small diagram larger, and still leave space to draw in.
    const largest = natural() * (bounds.width > 0 && screen.height > 500 ? 1.35 : 1);
    const filling = fillingZoom(bounds, screen);
    const scale = Math.max(legible, Math.min(largest, filling));
    this.#steered = false;
    this.#wordlessBelow = 0;
    this.#followed = filling < legible ? graph : undefined;
    const towards = (axis: "x" | "y", side: "width" | "height"): number => {
      const play = Math.max(0, bounds[side] - (screen[side] - 2 * margin) / scale) / 2;
      return Math.max(bounds[axis] - play, Math.min(bounds[axis] + play, this.#focus?.[axis] ?? -Infinity));
    };
    this.#look({ x: towards("x", "width"), y: towards("y", "height") }, scale, smoothly);
  };

  /** Shows all of a graph, however large. Text that is then too small is left out until the view comes closer. */
  readonly fit = (graph: Graph): void => {
    const filling = fillingZoom(graph.bounds, this.#screen());
    const legible = legibleZoom(graph, leastText());
    if (filling >= legible) return this.show(graph);
    this.#steered = true;
    this.#wordlessBelow = legible;
    this.#look(graph.bounds, filling, true);
  };

  /** Names what must stay in sight while only a part of the graph can be. */
  readonly follow = (focus: Box | undefined): void => {
    this.#focus = focus;
    if (!this.#followed || this.#steered) return;
    if (focus && !this.#holds(focus)) this.show(this.#followed);
    else this.#hideCutText();
  };

  /** Shows the graph anew after the panel has changed size, or after a change that left something out of sight. */
  readonly keepInSight = (graph: Graph, resized: boolean): void => {
    if (this.#steered) return;
    const { k } = this.useTransform.getState();
    const filling = fillingZoom(graph.bounds, this.#screen());
    const legible = legibleZoom(graph, leastText());
    const isTooLarge = graph.bounds.width > this.inSight().width || graph.bounds.height > this.inSight().height;
    if (resized || k < legible - 1e-9) return this.show(graph, !resized);
    if (this.#followed && filling < legible) {
      this.#followed = graph;
      this.follow(this.#focus);
    } else if (this.#followed || !this.#holds(graph.bounds) || isTooLarge || filling < 0.8 * k) this.show(graph);
  };

  /** Brings a box into sight, and with `legibly` close enough to read. */
  readonly reveal = (box: Box, legibly = false): void => {
    const { k } = this.useTransform.getState();
    const { x, y } = this.#shortfall(box, 4 / k);
    const closer = Math.min(natural(), fillingZoom(box, this.#screen()));
    if (legibly && (k < 0.6 * closer || k < this.#wordlessBelow)) {
      this.#steered = true;
      this.#look(box, Math.max(closer, this.#wordlessBelow), true);
    } else if (x !== 0 || y !== 0) this.#look({ x: this.inSight().x + x, y: this.inSight().y + y }, k, true);
  };

  readonly zoomBy = (factor: number): void => {
    this.#steered = true;
    const [least, most] = zoomLimits;
    this.#look(this.inSight(), Math.max(least, Math.min(most, this.useTransform.getState().k * factor)), true);
  };

  readonly panBy = ({ x, y }: Point): void => {
    this.#steered = true;
    this.#look({ x: this.inSight().x + x, y: this.inSight().y + y }, this.useTransform.getState().k, false);
  };

  readonly focusCanvas = (): void => this.#canvas?.focus({ preventScroll: true });

  #screen(): DOMRect {
    return this.#canvas?.getBoundingClientRect() ?? new DOMRect();
  }

  #look(centre: Point, scale: number, smoothly: boolean): void {
    const { width, height } = this.#screen();
    if (!this.#canvas || width === 0) return;
    const target = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(scale)
      .translate(-centre.x, -centre.y);
    const svg = select(this.#canvas);
    if (smoothly && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      this.#behaviour.transform(svg.transition().duration(250), target);
    } else this.#behaviour.transform(svg, target);
  }

  /** How far the view would have to move for a box to be in sight. */
  #shortfall(box: Box, room: number): Point {
    const sight = this.inSight();
    const along = (offset: number, spare: number): number =>
      Math.sign(offset) * Math.max(0, Math.abs(offset) - Math.max(0, spare / 2 - room));
    return { x: along(box.x - sight.x, sight.width - box.width), y: along(box.y - sight.y, sight.height - box.height) };
  }

  #holds(box: Box): boolean {
    const { x, y } = this.#shortfall(box, 0);
    return x === 0 && y === 0;
  }

  /** Half a name or formula would be misread. The user who pans knows why it is cut, so this is for our own views. */
  #hideCutText(): void {
    if (!this.#canvas || !this.#followed || this.#steered) return;
    const screen = this.#screen();
    const texts = [...this.#canvas.querySelectorAll(".math, text:not(.math text)")];
    const boxes = texts.map((text) => text.getBoundingClientRect());
    boxes.forEach(({ left, right, top, bottom }, i) => {
      const isWhole = left >= screen.left && right <= screen.right && top >= screen.top && bottom <= screen.bottom;
      texts[i].toggleAttribute("data-cut", !isWhole);
    });
    this.#canvas.toggleAttribute("data-following", true);
  }
}

/** That of the diagram that is edited. */
export const viewport = new Viewport();

export const { useTransform, toDiagram, toWindow, inSight, show, fit, reveal, zoomBy, panBy, focusCanvas } = viewport;
