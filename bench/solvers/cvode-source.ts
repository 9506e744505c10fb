import type { PeerEdge, PeerLocation, System } from "./translate.ts";

/** The C that `cvode.c` includes: each system's flows, margins and jumps as straight-line code. */
export function cvodeSource(systems: readonly System[]): string {
  const entries = systems.map(({ start, sizes, until, automata, jacobian }, id) => {
    const guards = automata.reduce((sum, locations) => sum + slotsOf(locations), 0);
    const arrays = [start, sizes].map((values) => `(const double[]){${values.join(", ")}}`).join(", ");
    const callbacks = `flow${id}, margins${id}, jump${id}, ${jacobian ? `jacobian${id}` : "NULL"}`;
    return `{${start.length}, ${guards}, ${until}, ${arrays}, ${callbacks}}`;
  });
  return `static int location[${Math.max(...systems.map(({ automata }) => automata.length))}];
${systems.map(functionsOf).join("\n")}
static const System systems[] = {${entries.join(",\n")}};
`;
}

/** An automaton has as many root functions as its busiest location has edges. */
const slotsOf = (locations: readonly PeerLocation[]): number => Math.max(...locations.map(({ edges }) => edges.length));

function functionsOf({ automata, start, jacobian }: System, id: number): string {
  const flows: string[] = [];
  const margins: string[] = [];
  const jumps: string[] = [];
  automata.forEach((locations, index) => {
    const byLocation = (code: (location: PeerLocation) => string): string =>
      `switch (location[${index}]) { ${locations.map((each, at) => `case ${at}: { ${code(each)} } break;`).join(" ")} }`;
    const jump = ({ resets, to, effect }: PeerEdge): string =>
      `${resets.map(([i, text]) => `double next${i} = ${text};`).join(" ")}
       ${resets.map(([i]) => `x[${i}] = next${i};`).join(" ")}
       location[${index}] = ${to}; return ${effect.toUpperCase()};`;
    flows.push(byLocation((each) => each.flows.map(([i, text]) => `out[${i}] = ${text};`).join(" ")));
    for (let slot = 0; slot < slotsOf(locations); slot++) {
      const guard = margins.length;
      margins.push(byLocation(({ edges }) => `out[${guard}] = ${edges[slot]?.margin ?? -1};`));
      jumps.push(`case ${guard}: ${byLocation(({ edges }) => (edges[slot] ? jump(edges[slot]) : ""))} break;`);
    }
  });
  const slopes = jacobian?.flatMap((row, i) => row.map((text, j) => `out[${j * row.length + i}] = ${text};`)) ?? [];
  const signature = "(double t, const double *x, double *out)";
  return `static void flow${id}${signature} { memset(out, 0, ${start.length} * sizeof(double)); ${flows.join("\n")} }
static void margins${id}${signature} { ${margins.join("\n")} }
static void jacobian${id}${signature} { ${slopes.join("\n")} }
static Effect jump${id}(int guard, double *x) { switch (guard) { ${jumps.join("\n")} } return NONE; }`;
}
