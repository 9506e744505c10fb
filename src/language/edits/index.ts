export { topNames } from "./automata.ts";
export { copyAutomata, copyLocations } from "./clipboard.ts";
export { clausesOf, type Clauses } from "./edges.ts";
export { fragmentFault, nameFault, type Fault, type FragmentKind } from "./fragments.ts";
export { perform, type Gesture, type Outcome } from "./gesture.ts";
export { bodyOf } from "./locations.ts";
export { newNames, visibleIn, type Fragment, type NewName } from "./names.ts";
export { automatonNamed, EditError, edgeNumbered, freshName, ofKind, scopeOf, slice, type Source } from "./source.ts";
export { moveLevel, setSetting, setValue } from "./values.ts";
