export { marked, otherLetters, type Formula } from "./formula.ts";
export { loadFonts, nameSize, nameWidth } from "./measure.ts";
export { typeset, typesetAll } from "./typeset.ts";
