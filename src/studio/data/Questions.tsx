import { useState, type ReactElement } from "react";
import type { DataError, DataNote, Reading } from "../../formats/data/index.ts";
import { Button } from "../ui/index.ts";

export function placedText({ line, column, message }: DataNote): string {
  return `Line ${line}, column ${column}: ${message}`;
}

interface QuestionsProps {
  /** What stops the reading now. */
  readonly fault: DataError | undefined;
  readonly reading: Reading;
  readonly onChange: (reading: Reading) => void;
}

/** What is wrong with a file, or open in it. A question stays once it is answered, so that the answer can be changed. */
export function Questions({ fault, reading, onChange }: QuestionsProps): ReactElement[] {
  const [answered, setAnswered] = useState<readonly DataError[]>([]);
  const others = answered.filter(({ question }) => question?.topic !== fault?.question?.topic);
  return [...others, ...(fault ? [fault] : [])].map((each) => {
    const { topic, choices = [] } = each.question ?? {};
    function answer(given: string): void {
      if (each === fault) setAnswered([...others, each]);
      onChange({ ...reading, [topic!]: given });
    }
    return (
      <div key={topic ?? "fault"} className={each === fault ? "notice warning data-question" : "notice data-question"}>
        <p role={each === fault ? "alert" : undefined}>{placedText(each)}</p>
        {choices.map((choice) => (
          <Button
            key={choice.answer}
            aria-pressed={reading[topic!] === choice.answer}
            onClick={() => answer(choice.answer)}
          >
            {choice.meaning[0].toUpperCase() + choice.meaning.slice(1)}
          </Button>
        ))}
      </div>
    );
  });
}
