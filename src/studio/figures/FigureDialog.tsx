import { useEffect, useEffectEvent, useState, type ReactElement } from "react";
import { attempt, Button, Dialog, messageOf, Segments, Select, TextInput } from "../ui/index.ts";
import type { Figure } from "./figure.ts";
import { addressOf, type FigureFormat } from "./save.ts";
import { isSide, rememberedStyle, rememberStyle, sideLimits, textSizes, themes, type FigureStyle } from "./style.ts";
import "./figures.css";

interface FigureDialogProps {
  readonly what: string;
  readonly draw: (style: FigureStyle) => Promise<Figure>;
  readonly save: (figure: Figure, format: FigureFormat) => Promise<void>;
  readonly onClose: () => void;
}

/** Widths on paper are at 96 pixels to the inch. */
const sizes = [
  { label: "Wide", width: 960, height: 540 },
  { label: "Full slide", width: 1280, height: 720 },
  { label: "Page of a paper, 17 cm", width: 640, height: 400 },
  { label: "Column of a paper, 9 cm", width: 340, height: 280 },
  { label: "Square", width: 640, height: 640 },
];
const ownSize = "Your own";

interface Drawn {
  readonly style: FigureStyle;
  readonly figure?: Figure;
  readonly failure?: string;
}

/** Chooses the size, type and theme of exported figures, and shows what they give. */
export default function FigureDialog({ what, draw, save, onClose }: FigureDialogProps): ReactElement {
  const [style, setStyle] = useState(rememberedStyle);
  const [fault, setFault] = useState<string>();
  const [drawn, setDrawn] = useState<Drawn>();
  const redraw = useEffectEvent(draw);
  useEffect(() => {
    let isWanted = true;
    redraw(style).then(
      (figure) => isWanted && setDrawn({ style, figure }),
      (error: unknown) => isWanted && setDrawn({ style, failure: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [style]);

  function change(changes: Partial<FigureStyle>): void {
    setFault(undefined);
    setStyle({ ...style, ...changes });
  }

  function setSide(side: "width" | "height", text: string): void {
    if (isSide(Number(text))) change({ [side]: Number(text) });
    else setFault(`The ${side} must be a whole number of pixels from ${sideLimits.least} to ${sideLimits.most}.`);
  }

  async function finish(format: FigureFormat): Promise<void> {
    rememberStyle(style);
    await save((drawn?.style === style && drawn.figure) || (await draw(style)), format);
    onClose();
  }

  const size = sizes.find(({ width, height }) => width === style.width && height === style.height);
  return (
    <Dialog
      title={`Export ${what}`}
      description="The figure is drawn anew for its size. Later exports use what you choose here."
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button onClick={() => void attempt(() => finish("png"))}>Download PNG</Button>
          <Button variant="primary" data-autofocus onClick={() => void attempt(() => finish("svg"))}>
            Download SVG
          </Button>
        </>
      }
    >
      <div className="form">
        <Select
          label="Size"
          value={size?.label ?? ownSize}
          options={[...sizes.map(({ label }) => label), ...(size ? [] : [ownSize])]}
          onChange={(label) => {
            const { width, height } = sizes.find((each) => each.label === label) ?? style;
            change({ width, height });
          }}
        />
        <div className="field">
          <span>Pixels</span>
          <div className="figure-sides">
            <TextInput
              aria-label="Width"
              inputMode="numeric"
              value={String(style.width)}
              onCommit={(text) => setSide("width", text)}
            />
            ×
            <TextInput
              aria-label="Height"
              inputMode="numeric"
              value={String(style.height)}
              onCommit={(text) => setSide("height", text)}
            />
          </div>
        </div>
        {fault && (
          <p className="figure-fault" role="alert">
            {fault}
          </p>
        )}
        <Select
          label="Labels"
          value={String(style.textSize)}
          options={textSizes.map((each) => ({ value: String(each), label: `${each} pixels` }))}
          onChange={(value) => change({ textSize: Number(value) })}
        />
        <div className="field">
          <span>Theme</span>
          <Segments label="Theme" value={style.theme} options={themes} onChange={(theme) => change({ theme })} />
        </div>
        <div className="figure-preview" aria-busy={drawn?.style !== style}>
          {drawn?.figure && <img src={addressOf(drawn.figure)} alt={`Preview of ${what}`} />}
          {drawn?.failure && <p role="alert">{drawn.failure}</p>}
        </div>
      </div>
    </Dialog>
  );
}
