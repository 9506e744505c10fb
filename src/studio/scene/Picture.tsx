import { useMemo, type CSSProperties, type ReactElement, type Ref } from "react";
import type { Size } from "../ui/index.ts";
import { drawingOf, steadyFraming, type Surface } from "./drawing.ts";
import { Mark } from "./Mark.tsx";
import "./scene.css";
import type { Survey } from "./survey.ts";

export interface PictureProps {
  readonly survey: Survey;
  readonly time: number;
  readonly size: Size;
  /** 1, or more while presenting. */
  readonly typeScale: number;
  readonly ref?: Ref<SVGSVGElement>;
}

/** The size of labels in pixels. In a large picture they grow with it, up to half as much again. */
const usualType = 13;
const mostGrowth = 1.5;
/** The square root of the area from which they grow, in pixels. */
const roomy = 480;

let ruler: CanvasRenderingContext2D | undefined;

function surfaceOf(size: Size, typeScale: number): Surface {
  const growth = Math.sqrt(size.width * size.height) / (roomy * typeScale);
  const unit = typeScale * Math.max(1, Math.min(mostGrowth, growth));
  const fontSize = usualType * unit;
  function widthOf(text: string): number {
    ruler ??= document.createElement("canvas").getContext("2d")!;
    // Measured bold, which leaves room for any style and for the fonts of an exported picture.
    ruler.font = `700 ${fontSize}px "Inter Variable", system-ui, sans-serif`;
    return ruler.measureText(text.replace(/\d/g, "0")).width;
  }
  return { size, unit, type: { fontSize, widthOf } };
}

/** A scene at one time, framed for its whole run. */
export function Picture({ survey, time, size, typeScale, ref }: PictureProps): ReactElement {
  const surface = useMemo(() => surfaceOf(size, typeScale), [size, typeScale]);
  const steady = useMemo(() => steadyFraming(survey, surface), [survey, surface]);
  const drawing = drawingOf(survey, time, surface, steady);
  const { model } = survey.trace;
  const words = drawing.flatMap(({ block }) => block?.lines.join(" ") ?? []).slice(0, 10);
  return (
    <svg
      ref={ref}
      className="scene"
      role="img"
      aria-label={[`Scene of ${model.title ?? "the model"}`, ...words].join(". ")}
      width={size.width}
      height={size.height}
      style={{ fontSize: surface.type.fontSize, "--unit": `${surface.unit}px` } as CSSProperties}
    >
      {drawing.map((drawn) => (
        <Mark key={drawn.index} drawn={drawn} surface={surface} model={model} />
      ))}
    </svg>
  );
}
