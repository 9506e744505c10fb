import { Run } from "../engine/run.ts";
import { lint } from "../language/services/index.ts";
import { prepare, type RunArguments } from "./arguments.ts";
import { writeWhole } from "./files.ts";
import { printable, Refusal, tell } from "./messages.ts";
import { counted } from "./reports.ts";
import { loadModel, placed, withPlaces } from "./source.ts";

async function checkOne(argument: string, given: RunArguments): Promise<void> {
  const loaded = await loadModel(argument, given);
  const { name, text, parsed } = loaded;
  const { model, options } = prepare(loaded, given);
  // Setting a run up tests the start values and the settings.
  withPlaces(loaded, () => new Run(model, options));
  const warnings = lint(text, parsed);
  for (const { span, message } of warnings) tell(placed(loaded, span, `warning: ${message}`));
  const outcome = warnings.length > 0 ? `no errors, ${counted(warnings.length, "warning")}` : "no errors";
  writeWhole("-", `${printable(name)}: ${outcome}\n`);
}

export async function check(models: readonly string[], options: RunArguments): Promise<number> {
  let code = 0;
  for (const argument of models) {
    try {
      await checkOne(argument, options);
    } catch (fault) {
      if (!(fault instanceof Refusal)) throw fault;
      tell(fault.message);
      code = 1;
    }
  }
  return code;
}
