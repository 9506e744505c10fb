// Serves the built site as a plain static host would, under a sub-path: node e2e/support/serve.js PORT
// Its folder `open/` is the same site on a host that allows every origin, as GitHub Pages does.
import { createServer } from "node:http";
import sirv from "sirv";

const base = "/courses/phasor";
const site = sirv("dist/site", { dev: true });

createServer((request, response) => {
  if (!request.url.startsWith(`${base}/`)) return void response.writeHead(404).end();
  request.url = request.url.slice(base.length);
  if (request.url.startsWith("/open/")) {
    request.url = request.url.slice("/open".length);
    response.setHeader("Access-Control-Allow-Origin", "*");
  }
  site(request, response);
}).listen(Number(process.argv[2]), "127.0.0.1");
