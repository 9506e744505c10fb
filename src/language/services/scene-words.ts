import { colours, type ShapeKind, type Style } from "../../model/index.ts";

/** What each shape draws, and a snippet of it. */
export const shapeWords: Readonly<Record<ShapeKind, readonly [meaning: string, snippet: string]>> = {
  circle: ["A circle around a point. With no radius it is a dot.", "(${1:0}, ${2:0}) radius ${3:1}"],
  box: ["A rectangle between two corners, or of a size around its centre.", "(${1:0}, ${2:0}) to (${3:1}, ${4:1})"],
  line: ["A line through two or more points.", "(${1:0}, ${2:0}) to (${3:1}, ${4:0})"],
  arrow: ["A line with a head at its last point.", "(${1:0}, ${2:0}) by (${3:1}, ${4:0})"],
  spring: ["A spring between two points.", "(${1:0}, ${2:0}) to (${3:1}, ${4:0})"],
  curve: [
    "The path of a point as a parameter runs over a range.",
    "(${1:u}, ${2:u^2}) over ${1:u} in [${3:-1}, ${4:1}]",
  ],
  trail: ["The path that a point has taken, up to the cursor's time.", "(${1:t}, ${2:0})"],
  label: ["Text at a point. A value in braces, as in {x}, is shown as a number.", '"${1:Text}" at (${2:0}, ${3:0})'],
  view: ["The part of the plane to show, in place of all that is ever drawn.", "(${1:0}, ${2:0}) to (${3:16}, ${4:9})"],
};

const styleMeanings: Partial<Record<Style, string>> = {
  ...Object.fromEntries(colours.map((colour) => [colour, "A colour. Of several that apply, the last is used."])),
  ink: "The colour of text: dark on a light page, and light on a dark one.",
  dashed: "A broken line.",
  thick: "A heavy line, or bold text.",
  hollow: "The outline alone.",
  solid: "Filled with the full colour, not with a tint of it.",
  filled: "Closes the line, and fills it with a tint of its colour.",
  hatched: "Marks a wall or the ground, on the right hand as one goes along the line.",
  above: "The label stands above its point.",
  below: "The label stands below its point.",
  left: "The label stands to the left of its point.",
  right: "The label stands to the right of its point.",
};

/** What each keyword means within a scene. */
export const sceneMeanings: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...Object.fromEntries(Object.entries(shapeWords).map(([kind, [meaning]]) => [kind, meaning])),
    ...styleMeanings,
    let: "A name for an expression, within this scene only. It is not plotted.",
    for: "Repeats its shapes for each whole number of a range, both ends included.",
    at: "The point at which it stands.",
    from: "The point at which it starts.",
    to: "The next point.",
    by: "The step to the next point.",
    size: "The width and the height, around the point before.",
    radius: "The radius, in the scene's own units.",
    angle: "Turns the box anticlockwise about its first point, in radians.",
    last: "The stretch of time that the trail keeps.",
    over: "Names the curve's parameter, and gives its range.",
    in: "The range of the curve's parameter.",
    when: "The shape is shown, or the style applies, only while this holds.",
    if: "A choice between two values.",
  }),
);
