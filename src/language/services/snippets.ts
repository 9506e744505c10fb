import { otherMeanings } from "./glossary.ts";

export interface Snippet {
  readonly label: string;
  /** `${1:x}` is a place to fill in, and `$0` where the cursor ends. */
  readonly insert: string;
  readonly detail?: string;
}

export const forSnippet: Snippet = { label: "for", insert: "for ${1:i} in ${2:1}..${3:4} {\n\t$0\n}" };

/** They may stand at the top level, in an automaton and in a location. */
const commonSnippets: readonly Snippet[] = [
  { label: "on", insert: "on ${1:x >= 1} do ${2:x := 0}" },
  { label: "every", insert: "every ${1:0.1} do ${2:x := 0}" },
  { label: "at", insert: "at ${1:1} do ${2:x := 0}", detail: otherMeanings.atTime },
  forSnippet,
];

export const locationSnippets: readonly Snippet[] = [
  { label: "invariant", insert: "invariant ${1:x <= 1}" },
  ...commonSnippets,
];

export const automatonSnippets: readonly Snippet[] = [
  { label: "param", insert: "param ${1:k} = ${2:1} in [${3:0}, ${4:2}]" },
  { label: "var", insert: "var ${1:x} = ${2:0}" },
  { label: "let", insert: "let ${1:y} = ${2:0}" },
  { label: "location", insert: "location ${1:Name} {\n\t$0\n}" },
  { label: "initial location", insert: "initial location ${1:Name} {\n\t$0\n}" },
  { label: "edge", insert: "${1:From} -> ${2:To} when ${3:x >= 1}", detail: "A jump between two locations." },
  { label: "timed edge", insert: "${1:From} -> ${2:To} after ${3:5}", detail: "A jump after a time in a location." },
  ...commonSnippets,
  { label: "function", insert: "function ${1:f}(${2:x}) = ${3:2} * ${2:x}" },
  { label: "table", insert: "table ${1:f}(${2:x}) = [${3:0: 0, 1: 1}]" },
  { label: "input", insert: "input ${1:u} in [${2:0}, ${3:1}] every ${4:1} = [${5:0, 1}]" },
  { label: "array", insert: "param ${1:k} = [${2:1, 2, 3}]", detail: "The constants k[1], k[2] and so on." },
  { label: "scene", insert: "scene {\n\tcircle (${1:t}, ${2:0}) radius ${3:1}$0\n}" },
];

export const modelSnippets: readonly Snippet[] = [
  ...automatonSnippets,
  { label: "model", insert: 'model "${1:Title}"' },
  { label: "data", insert: "data ${1:x} = [${2:0: 0, 1: 1}]" },
  { label: "simulate", insert: "simulate until ${1:10}" },
  { label: "automaton", insert: "automaton ${1:Name} {\n\t$0\n}" },
  { label: "template", insert: "template ${1:Name}(${2:rate}) {\n\t$0\n}" },
  {
    label: "oscillator",
    insert: "var ${1:x} = 1\nvar ${2:v} = 0\n${1:x}' = ${2:v}\n${2:v}' = -${1:x}",
    detail: "A second-order equation as two flows.",
  },
  {
    label: "hysteresis",
    insert:
      "var ${1:x} = 20\n\ninitial location Off { ${1:x}' = -0.1 * ${1:x} }\nlocation On { ${1:x}' = 0.1 * (30 - ${1:x}) }\n\n" +
      "Off -> On when ${1:x} <= ${2:18}\nOn -> Off when ${1:x} >= ${3:22}",
    detail: "Two locations that switch at two levels, as a thermostat does.",
  },
];
