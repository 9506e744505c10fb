// What editors need beyond `parse`. It is a separate entry so that none of it loads before the first run.
export { complete, type Completion } from "./complete.ts";
export { bracketsOf, listsOf } from "./folds.ts";
export { format, formatEdits } from "./format.ts";
export { highlight, type Highlight } from "./highlight.ts";
export { holdersOf, hover, quantityOf, type Hover } from "./hover.ts";
export { lint } from "./lint.ts";
export { occurrenceAt, occurrencesOf, referencesAt, type Named, type Occurrence } from "./occurrences.ts";
export { rename, type Renaming } from "./rename.ts";
