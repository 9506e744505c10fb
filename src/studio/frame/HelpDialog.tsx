import type { ReactElement } from "react";
import { showDialog } from "../state/index.ts";
import { transport } from "../transport/commands.ts";
import { Dialog } from "../ui/index.ts";
import { commands } from "./catalogue.ts";
import { shortcutText, type Command } from "./commands.ts";
import "./help.css";

const primer = `model "Thermostat"

# A constant, with a slider's range
param high = 22 in [20, 25]
# A variable, with its initial value
var T = 20

initial location Heating {
  T' = 0.5 * (30 - T)   # a flow
  invariant T <= high
}
location Cooling { T' = -0.2 * T }

# Edges: a guard, and resets after "do"
Heating -> Cooling when T >= high
Cooling -> Heating when T falls to 18

simulate until 10`;

function Keys({ title, of }: { title: string; of: readonly Command[] }): ReactElement {
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {of.map(
          ({ label, shortcuts }) =>
            shortcuts && (
              <div key={label}>
                <dt>{label}</dt>
                <dd>
                  <kbd>{shortcutText(shortcuts[0])}</kbd>
                </dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}

export default function HelpDialog(): ReactElement {
  return (
    <Dialog
      wide
      title="Help and keys"
      description="Type a model or draw it: the text and the diagram are one document, and it runs as you change it. Each variable turns as a vector on the circle, and each guard is an angle that the vector cannot pass unseen."
      onClose={() => showDialog()}
    >
      <div className="help" role="group" aria-label="Help" tabIndex={0}>
        <section>
          <h3>The language at a glance</h3>
          <pre>{primer}</pre>
        </section>
        <Keys title="Playback" of={Object.values(transport)} />
        <Keys title="The studio" of={Object.values(commands)} />
      </div>
    </Dialog>
  );
}
