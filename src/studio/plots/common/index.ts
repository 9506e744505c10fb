export { dragLevel, isMovable, nudgeLevel, type Grip } from "./grip.ts";
export {
  cleaned,
  fitted,
  guardText,
  numberText,
  shortened,
  steadyText,
  timeText,
  typeset,
  unitText,
} from "./labels.ts";
export { Picker, type PickerOption } from "./Picker.tsx";
export { subjectsOf, variableOptions, vectorColour, type SubjectOption } from "./subjects.ts";
export { traced, type ViewProps } from "./traced.tsx";
export { holdsTime, scaled, shifted } from "./window.ts";
export { coveredBy, setWindow, useTime, useWindow, windowOf, zoom } from "./zoom.ts";
export { useTypeScale } from "../plotly/theme.ts";
export { dataItems } from "./data.ts";
export { useSliced } from "./sliced.ts";
