import { attempt } from "../ui/index.ts";

/** The readers load only when there is a file to read. */
export function openFiles(files: readonly File[]): void {
  if (files.length > 0) void attempt(async () => (await import("./read.ts")).readFiles(files));
}

/** Shows the system's dialog. It has no filter, since phones grey out the endings that they do not know. */
export function chooseFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])]));
  input.click();
}

/** Opens files that are dropped anywhere, before the text editor can take them for text. */
export function acceptDrops(): void {
  const { classList } = document.body;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    classList.toggle("dropping", event.type === "dragover");
    // `dragleave` comes for every element passed, while `dragover` repeats for as long as the file is here.
    clearTimeout(timer);
    timer = setTimeout(() => classList.remove("dropping"), 400);
    if (event.type === "drop") openFiles([...event.dataTransfer.files]);
  }
  addEventListener("dragover", onDrag, true);
  addEventListener("drop", onDrag, true);
}
