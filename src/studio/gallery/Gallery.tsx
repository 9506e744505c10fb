import { useEffect, useId, useState, type ReactElement } from "react";
import { openModel, showDialog } from "../state/index.ts";
import { Dialog } from "../ui/index.ts";
import { examples, topics, type Example } from "./examples.ts";
import { box, thumbnailOf, type Stroke } from "./thumbnail.ts";
import "./gallery.css";

export default function Gallery(): ReactElement {
  return (
    <Dialog
      wide
      title="Examples"
      description="Open one and move its sliders. Your own model is kept."
      onClose={() => showDialog()}
    >
      {topics.map((topic) => (
        <div key={topic} className="gallery-topic">
          <h3>{topic}</h3>
          <ul>
            {examples
              .filter((example) => example.topic === topic)
              .map((example) => (
                <li key={example.id}>
                  <Card example={example} />
                </li>
              ))}
          </ul>
        </div>
      ))}
    </Dialog>
  );
}

function Card({ example }: { example: Example }): ReactElement {
  const { title, sentence, feature, text } = example;
  const id = useId();
  const [strokes, setStrokes] = useState<Stroke[]>([]);
  useEffect(() => {
    // Without its picture, a card still opens.
    thumbnailOf(example).then(setStrokes, () => {});
  }, [example]);

  function open(): void {
    openModel({ text });
    showDialog();
  }

  return (
    <button type="button" className="gallery-card" aria-labelledby={`${id}-title`} aria-describedby={id} onClick={open}>
      <svg viewBox={`0 0 ${box.width} ${box.height}`} aria-hidden>
        {strokes.map(({ points, colour }, index) => (
          <polyline key={index} points={points} stroke={colour} />
        ))}
      </svg>
      <span className="gallery-title">
        <strong id={`${id}-title`}>{title}</strong>
        {feature && <small>{feature}</small>}
      </span>
      <span id={id} className="gallery-sentence">
        {sentence}
      </span>
    </button>
  );
}
