/**
 * A frame sandboxed without `allow-same-origin` has no origin, and may start no worker from a file. It may start one
 * from a blob, which then imports the file. Requests that come before the file has loaded are held back until it has.
 */
function loaderOf(file: string): string {
  const source = `
    const early = [];
    const hold = (event) => early.push(event);
    addEventListener("message", hold);
    import(${JSON.stringify(file)}).then(() => {
      removeEventListener("message", hold);
      for (const { data, ports } of early) dispatchEvent(new MessageEvent("message", { data, ports: [...ports] }));
    }, reportError);`;
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

/** In such a frame, has every worker start by that route, Monaco's too. */
export function allowWorkersInSandbox(): void {
  if (origin !== "null") return;
  globalThis.Worker = class extends Worker {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(loaderOf(new URL(file, location.href).href), { name: options?.name });
    }
  };
}
