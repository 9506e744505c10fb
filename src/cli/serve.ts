import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { causeOf, codeOf, refusal, tell } from "./messages.ts";

const host = "127.0.0.1";
/** A browser keeps its list of models by address, so the usual port stays the same. */
const usualPort = 4750;

async function listen(server: Server, ports: readonly number[]): Promise<number> {
  const [port, ...others] = ports;
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (fault) {
    const busy = codeOf(fault) === "EADDRINUSE";
    if (others.length > 0) return listen(server, others);
    throw refusal(
      `Cannot listen on port ${port}: ${busy ? "it is in use" : causeOf(fault)}. Choose another with --port.`,
    );
  }
}

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };
  const child = spawn(openers[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true });
  child.on("error", () => tell("No browser could be started. Open the address above in one.")).unref();
}

export async function serve({ port, open }: { port?: string; open?: boolean }): Promise<number> {
  const site = fileURLToPath(new URL("../site/", import.meta.url));
  if (!existsSync(`${site}index.html`)) throw refusal("The studio is not built. Run npm run build first.");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536)) {
    throw refusal(`--port is ${port}, but must be a whole number up to 65535, or 0 for any free port.`);
  }
  // `dev` looks files up on each request, so a rebuild needs no restart.
  const server = createServer(sirv(site, { dev: true, etag: true }));
  const ports = port === undefined ? [usualPort, usualPort + 1, usualPort + 2, 0] : [Number(port)];
  const found = await listen(server, ports);
  const address = `http://${host}:${found}/`;
  console.log(`Phasor Studio is at ${address}`);
  if (port === undefined && found !== usualPort) {
    tell(`The usual port, ${usualPort}, is in use. Models saved there do not show at this address.`);
  }
  tell("Press Ctrl+C to stop.");
  if (open) openBrowser(address);
  return 0;
}
