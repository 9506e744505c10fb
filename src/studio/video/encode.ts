import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "mediabunny";

export interface Film {
  readonly width: number;
  readonly height: number;
  readonly seconds: number;
  /** Paints the whole frame at a share of the way through, from 0 to 1. */
  paint(context: OffscreenCanvasRenderingContext2D, share: number): Promise<void>;
}

export interface Video {
  readonly blob: Blob;
  readonly extension: string;
}

const frameRate = 30;
/** Bits a second for each pixel: 4 Mbit/s at 1280 by 720, at which thin lines and text stay sharp. */
const bitsPerPixel = 4.4;

/**
 * Encodes a film frame by frame, so that none is dropped on a slow machine: as MP4, which slide programs take,
 * or as WebM where the browser has no H.264 encoder. Gives undefined if it is cancelled.
 */
export async function encodeVideo(
  film: Film,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Video | undefined> {
  const { width, height } = film;
  const bitrate = Math.round(bitsPerPixel * width * height);
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], { width, height, bitrate });
  if (!codec) {
    throw new Error("This browser cannot encode video here. Use a recent one, on an https or localhost address.");
  }
  const format = codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d", { alpha: false })!;
  // Told that this is no camera's picture, an encoder keeps thin lines and text clean.
  const source = new CanvasSource(canvas, { codec, bitrate, contentHint: "text" });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  try {
    const count = Math.round(film.seconds * frameRate);
    for (let index = 0; index < count; index++) {
      if (signal.aborted) return undefined;
      await film.paint(context, index / (count - 1));
      await source.add(index / frameRate, 1 / frameRate);
      onProgress((index + 1) / count);
    }
    await output.finalize();
  } finally {
    if (output.state === "started") await output.cancel();
  }
  const blob = new Blob([output.target.buffer!], { type: format.mimeType });
  return { blob, extension: format.fileExtension.slice(1) };
}
