import fc from "fast-check";
import { functionArity, type Condition, type Expression, type FunctionName, type Model } from "../model/index.ts";
import { parse } from "./parse.ts";

/** The model of a text that a test expects to be sound. */
export function modelOf(text: string): Model {
  const { model, diagnostics } = parse(text);
  if (!model) throw new Error(diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return model;
}

/** What is left of a model, or a part of one, without its places in the text. */
export function meaningOf(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (key, part: unknown) => (key === "span" || key === "source" ? undefined : part)),
  );
}

/** Splits `text with a |cursor` into the text and the offset. */
export function withCursor(marked: string): [text: string, offset: number] {
  return [marked.replace("|", ""), marked.indexOf("|")];
}

/** Random formulas over the given names, of the shapes that the reader makes. */
export function formulas(...names: string[]): {
  expression: fc.Arbitrary<Expression>;
  condition: fc.Arbitrary<Condition>;
} {
  const is = fc.constantFrom;
  const shallow = { maxDepth: 4, depthIdentifier: "formula" };
  return fc.letrec<{ expression: Expression; condition: Condition }>((tie) => {
    const [number, test] = [tie("expression"), tie("condition")];
    const size = fc.oneof(fc.nat(20), fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }));
    const call = is(...(Object.keys(functionArity) as FunctionName[])).chain((name) => {
      const [minLength, most] = functionArity[name];
      const args = fc.array(number, { minLength, maxLength: Math.min(most, 3) });
      return fc.record({ kind: is("call"), name: is(name), args });
    });
    return {
      expression: fc.oneof(
        shallow,
        fc.record({ kind: is("name"), name: is(...names) }),
        fc.record({ kind: is("number"), value: size }),
        is<Expression[]>({ kind: "time" }, { kind: "number", value: Math.PI, symbol: "pi" }),
        fc.record({ kind: is("negate"), operand: number }),
        {
          weight: 6,
          arbitrary: fc.record({
            kind: is("binary"),
            operator: is("+", "-", "*", "/", "^"),
            left: number,
            right: number,
          }),
        },
        call,
        fc.record({ kind: is("if"), condition: test, whenTrue: number, whenFalse: number }),
      ),
      condition: fc.oneof(
        shallow,
        fc.record({ kind: is("boolean"), value: fc.boolean() }),
        {
          weight: 3,
          arbitrary: fc.record({
            kind: is("compare"),
            relation: is("<", "<=", ">", ">=", "==", "!="),
            left: number,
            right: number,
          }),
        },
        fc.record({ kind: is("and", "or"), operands: fc.array(test, { minLength: 2, maxLength: 3 }) }),
        fc.record({ kind: is("not"), operand: test }),
      ),
    };
  });
}

/** A model that uses every kind of statement. */
export const everything = `# A remark
model "All of it"
param k = 2 in [0, 4] // the gain
var x = -1
var θ = pi / 2
let y = if 0 < x < 1 then k * x^2 else -sin(θ)
dθ/dt = max(x, 0.5)

initial location A at (0, -20) {
  x' = 1 + # inside a sum
    y
  invariant x <= 5 and not (y > 9)
}
location B { x = t; der(θ) = 0 }

A -> B when x rises to 1 or zeno sync go do x := 0, θ := -θ
B -> A when Pump.c >= lag.out

automaton Pump {
  var c = 0
  c' = k
  location On {}
  On -> On sync go do c := 0
}
template Lag(input, rate = 1) { var out = 0; out' = rate * (input - out) }
automaton lag = Lag(input = x, rate = 2 * k)

simulate until 10 * k, method fa-linear, ties first

scene {
  let r = 0.1 * (1 + k)
  circle (x, -y) radius r in A, red when in Pump.On and x > 0
  box (0, 0) size (1, if in B then r else 2) angle θ, hollow
  line (0, 0) to (1, 0) by (0, lag.out), hatched
  curve (x, k * x^2) over x in [-1, x], filled
  label "c = {Pump.c} of {2 * r} #" at (0, 1), above
}
`;

/** A model that uses every construct for time, functions, tables, repetition, rates, delays and chance. */
export const rich = `param N = 3
param k = [1, 2, 3] in [0, 5]
function sat(x, m) = max(-m, min(m, x))
let near(a, b) = abs(a - b) < 0.1
table drag(v) = [0: 0, 1: k[2], 2: 9] extend
table map(a, b) = [0: [0: 1, 2: 3], 1: [0: 0, 1: 5, 2: 4]] hold
input brake in [0, 1] every 2 = [0, 0.5]
var u = uniform(0, 1); var n = 0
for i in 1..N {
  var x[i] = i
  x[i]' = sat(if i > 1 then x[i - 1] else u, 2) - k[i] * delay(x[i], 0.5) - brake
  automaton room[i] = Room(next = room[mod(i, N) + 1].temp, go = tick[i])
}
let total = sum(i in 1..N, x[i]') + max(i in 1..N, drag(x[i])) + map(t, u)
every 0.5 from 1 do u := normal(0, 1)
location Idle { at 1 do n := n + 1 }
location Busy { on near(total, 1) do n := 2 * n }
location Fault {}
Idle -> Busy after exponential(1) when any(i in 1..N, in room[i].Warm)
Idle, Busy -> Idle when elapsed > 3 sync tick[1]
* -> Fault when all(i in 1..N, x[i] > 9)
template Room(next, go) {
  var temp = 0
  temp' = next - temp
  location Cold { every 1 do temp := temp + 1 }
  location Warm {}
  Cold -> Warm after 1 + temp
  Warm -> Cold sync go
}
data room[2].temp = [0: 20, 1: 19.5]
simulate until 5
scene { for i in 1..N { let y[i] = 2 * i; circle (x[i], y[i]), red when in room[i].Warm } }
`;
