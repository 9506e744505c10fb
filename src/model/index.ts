export * from "./evaluate.ts";
export * from "./expression.ts";
export * from "./limits.ts";
export * from "./model.ts";
export * from "./scene.ts";
export * from "./settings.ts";
export * from "./start.ts";
export * from "./order.ts";
