import type { Model } from "../../model/index.ts";
import type { Network } from "./network.ts";

export function checkRates(_model: Model, _network: Network): void {}
