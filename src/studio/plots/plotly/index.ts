export { Plot, type PlotHandle, type PlotProps } from "./Plot.tsx";
export { plotText } from "./text.ts";
export { faded, ghostly } from "./theme.ts";
