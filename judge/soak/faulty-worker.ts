// A worker for the pool's test, which hangs or crashes when it is told to.
process.on("message", ({ action }: { action: string }) => {
  if (action === "crash") process.exit(1);
  if (action === "hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  process.send!({ kind: "agreed" });
});
process.send!("ready");
