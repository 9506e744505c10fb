export { writtenSources, type Arrow } from "./arrows.ts";
export { topNames } from "./automata.ts";
export { copyAutomata, copyLocations } from "./clipboard.ts";
export { editedWhole, isSingle } from "./declarations.ts";
export { clausesOf, type Clauses } from "./edges.ts";
export {
  fragmentFault,
  holdsLines,
  lineKinds,
  nameFault,
  type Fault,
  type FragmentKind,
  type LineKind,
} from "./fragments.ts";
export { perform, type Gesture, type Outcome } from "./gesture.ts";
export { bodyOf } from "./locations.ts";
export { newNames, visibleIn, type Fragment, type NewName } from "./names.ts";
export {
  allOfKind,
  automatonNamed,
  EditError,
  edgeNumbered,
  encloses,
  freshName,
  fullName,
  locationNamed,
  loopsAround,
  numberOf,
  ofKind,
  scopeOf,
  slice,
  stemOf,
  type Scope,
  type Source,
} from "./source.ts";
export { lifted } from "./statements.ts";
export { moveLevel, setSetting, setValue } from "./values.ts";
