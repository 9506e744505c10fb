import type { ReactElement } from "react";
import type { StepExplanation, StepRequest, Trace } from "../../../engine/trace/index.ts";
import { guardText, numberText, shortened, unitText } from "../../plots/common/index.ts";
import { edgeText, ownerText, ruleOf } from "../../plots/common/rules.ts";
import { arcNames } from "./Arcs.tsx";

const mostRequests = 20;

function askerText({ model }: Trace, { guard: { automaton, edge } }: StepRequest): string {
  return ownerText(model, automaton) + (ruleOf(model, automaton) ? "rule" : edgeText(model, automaton, edge));
}

/** The numbers of the picture: θ, the guard's angles and the four arcs. */
export function ArcTable({ request }: { request: StepRequest }): ReactElement {
  const { vector, guard, arcs, chosen } = request;
  return (
    <div className="step-numbers">
      <table className="step-table" aria-label="The four arcs">
        <tbody>
          {arcs.map((arc, index) => (
            <tr key={index} className={index === chosen ? "chosen" : undefined}>
              <th scope="row">{arcNames[index]}</th>
              <td>
                <span role="img" aria-label={index < 2 ? "anticlockwise" : "clockwise"}>
                  {index < 2 ? "↺" : "↻"}
                </span>{" "}
                to θ{index % 2 ? "₂" : "₁"}
              </td>
              <td>{unitText(arc)}</td>
              <td>{index === chosen && "chosen"}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        <b>{vector.name}</b> is at θ = {unitText(vector.angle)}, with the paper's R = {numberText(vector.range)}. The
        guard <b className="step-guard">{shortened(guardText(guard.comparison), 60)}</b> is at θ₁ ={" "}
        {unitText(guard.angles[0])} and θ₂ = {unitText(guard.angles[1])}.
      </p>
    </div>
  );
}

function capText({ arcs, chosen, turn, aim, vector }: StepRequest, maxAngle: number): string {
  if (chosen < 0) return "The vector stands still, so this guard asks for no step.";
  const arc = `Arc ${arcNames[chosen]} is the shortest in the direction of turning`;
  const cap = `the maximum angle, ${unitText(maxAngle)}`;
  if (aim === "guard") return `${arc}, and is within ${cap}. The turn is all of it: ${unitText(turn)}.`;
  if (aim === "rim")
    return `${arc}, but the vector meets ${turn < 0 ? "−" : ""}π/2 first. The turn is ${unitText(turn)}, and then R grows from ${numberText(vector.range)}.`;
  return `${arc}, but ${unitText(Math.abs(arcs[chosen]))} is more than ${cap}. The turn is capped at ${unitText(turn)}.`;
}

function lengthText({ length }: StepRequest): string {
  return Number.isFinite(length) ? numberText(length) : "no limit";
}

interface ReasonsProps {
  readonly trace: Trace;
  readonly step: StepExplanation;
  /** The index of the request that is drawn. */
  readonly shown: number;
  readonly onShow: (index: number) => void;
}

/** The step's size, in the order in which `computeDelta` and Algorithm 1 settle it. */
export function Reasons({ trace, step, shown, onShow }: ReasonsProps): ReactElement {
  const { requests, winner, trials, method, piece } = step;
  const request = requests.at(shown);
  const ranked = [...requests.keys()].sort(
    (a, b) => Number(b === winner) - Number(a === winner) || requests[a].length - requests[b].length || 0,
  );
  return (
    <ol className="step-reasons">
      {request && (
        <li>
          <b>The turn.</b> {capText(request, step.maxAngle)}
        </li>
      )}
      {request ? (
        <li data-rows="requests">
          <b>The least time.</b>{" "}
          {winner < 0
            ? "No guard won: the step ends before any turn does."
            : "Each guard asks for the time of its turn, and the least wins."}
          <div className="step-requests">
            {ranked.slice(0, mostRequests).map((index) => (
              <button key={index} type="button" aria-pressed={index === shown} onClick={() => onShow(index)}>
                <span title={guardText(requests[index].guard.comparison)}>
                  {askerText(trace, requests[index])}{" "}
                  <span className="muted">{guardText(requests[index].guard.comparison)}</span>
                </span>
                {index === winner && <span className="step-won">won</span>}
                <span>{lengthText(requests[index])}</span>
              </button>
            ))}
            {ranked.length > mostRequests && (
              <span className="muted">{ranked.length - mostRequests} more ask for longer.</span>
            )}
          </div>
        </li>
      ) : (
        <li>
          <b>No guard asks for a step.</b>{" "}
          {method === "rk45"
            ? "This method has no vectors. Choose fa or fa-linear to see a step aim at a guard."
            : step.maxAngle >= Math.PI && method === "fa"
              ? "A maximum angle of π or more limits nothing. Guards are still searched over the whole step."
              : "No edge or rule of this location has a condition that can change."}
        </li>
      )}
      {method === "fa-linear" && trials.length > 0 && (
        <li data-rows="halvings">
          <b>The error.</b> One step is compared with two half steps, and halved until they agree to{" "}
          {numberText(step.tolerance)}.
          <table className="step-table" aria-label="Halvings">
            <tbody>
              {trials.map(({ length, error }, index) => (
                <tr key={index} className={index === trials.length - 1 ? "chosen" : undefined}>
                  <td>Δt = {numberText(length)}</td>
                  <td>error {numberText(error, 2)}</td>
                  <td>{index === trials.length - 1 ? "accepted" : "halved"}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </li>
      )}
      {method === "fa" && (
        <li>
          <b>The error.</b> Nothing is halved: one Taylor expansion holds to {numberText(step.tolerance)} from t ={" "}
          {numberText(piece.from, 6)} to {numberText(piece.to, 6)}. The method fa-linear halves.
        </li>
      )}
    </ol>
  );
}
