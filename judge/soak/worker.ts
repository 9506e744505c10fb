// One process of the soak. It answers each task with a verdict, and is ended by its parent if it takes too long.
import { problemOf } from "../families/index.ts";
import { judge, type Verdict } from "../verdict.ts";

export interface Task {
  readonly family: string;
  readonly seed: number;
  /** Test the laws on the model, and do not compare it with its reference. */
  readonly laws: boolean;
}

function verdictOf({ family, seed }: Task): Verdict {
  return judge(problemOf(family, seed));
}

process.on("message", (task: Task) => process.send!(verdictOf(task)));
process.send!("ready");
