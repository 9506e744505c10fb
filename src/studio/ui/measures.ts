/** Pixels in a rem, which presenting enlarges. */
export function remSize(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** The height of a button or a box, in rem. */
export function controlHeight(): number {
  return Number.parseFloat(getComputedStyle(document.getElementById("root")!).getPropertyValue("--control-height"));
}

let pen: CanvasRenderingContext2D | undefined;

/** The width in pixels of a line in the page's typeface, whose size is in rem. */
export function textWidth(text: string, size: number, weight = 400): number {
  pen ??= document.createElement("canvas").getContext("2d")!;
  pen.font = `${weight} ${size * remSize()}px ${getComputedStyle(document.body).fontFamily}`;
  return pen.measureText(text).width;
}
