import type { Network } from "./network/network.ts";

/**
 * One turn of the paper's Algorithm 1. Returns false once every part has reached the horizon,
 * and throws an `Ending` if the run cannot go on.
 */
export function algorithm1(network: Network): boolean {
  // Follow the flows for the least Δt that any part has asked for. `parts` are those that end a step there.
  const parts = network.advance();
  if (parts.length === 0) return false;

  // While an edge is enabled, take it: apply its resets and enter its location. A jump may wake more parts.
  for (let part = network.firstEnabled(); part !== undefined; part = network.firstEnabled()) part.jump();

  // Each guard asks for the Δt to its level, and each flow for the Δt that its error allows. The least is the next step.
  for (let i = 0; i < parts.length; i++) network.computeDelta(parts[i]);
  return true;
}
