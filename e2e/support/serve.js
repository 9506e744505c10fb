// Serves the built site as a plain static host would, under a sub-path: node e2e/support/serve.js PORT
import { createServer } from "node:http";
import sirv from "sirv";

const base = "/courses/phasor";
const site = sirv("dist/site", { dev: true });

createServer((request, response) => {
  if (!request.url.startsWith(`${base}/`)) return void response.writeHead(404).end();
  request.url = request.url.slice(base.length);
  site(request, response);
}).listen(Number(process.argv[2]), "127.0.0.1");
