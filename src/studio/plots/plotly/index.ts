export { Plot, type PlotHandle, type PlotProps } from "./Plot.tsx";
export { plotText } from "./text.ts";
export { faded } from "./theme.ts";
