import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ROOT } from "./saved";

const TYPES = { js: "text/javascript", css: "text/css", svg: "image/svg+xml", json: "application/json" };

/** A loopback server for plain pages, which keeps every request that it is sent. */
export async function startLab() {
  const routes = new Map();
  const received = [];
  const server = createServer(async (request, response) => {
    const path = request.url.split("?")[0];
    const body = await buffer(request).catch(() => Buffer.alloc(0));
    received.push({ path, url: request.url, method: request.method, headers: request.headers, body });
    const route = routes.get(path);
    if (route) route(request, response);
    else response.writeHead(404).end("not found");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  const lab = {
    server,
    received,
    url: `http://127.0.0.1:${server.address().port}`,
    handle: (path, handler) => routes.set(path, handler),
    serve(path, content, { status = 200, headers = {} } = {}) {
      const isJson = typeof content === "object" && !Buffer.isBuffer(content);
      const type = TYPES[isJson ? "json" : path.split(".").pop()] ?? "text/html; charset=utf-8";
      routes.set(path, (_request, response) =>
        response
          .writeHead(status, { "content-type": type, ...headers })
          .end(isJson ? JSON.stringify(content) : content),
      );
    },
    /** A page with the script-tag bundle. `options` is source text, so that it can hold functions. */
    page(path, html, { options = "{}", before = "", script = "", headers } = {}) {
      const name = path.replaceAll("/", "-");
      lab.serve(
        `/mount${name}.js`,
        `window.faults = []; window.recorder = showtell.mountRecorder({ saveTo: "zip", onError: (error) => faults.push(error.stack), ...${options} });`,
      );
      lab.serve(`/app${name}.js`, script);
      const head = `<meta charset="utf-8"><title>Lab</title><link rel="icon" href="/icon.svg">${before}<script src="/showtell.js" data-manual></script><script src="/mount${name}.js"></script>`;
      lab.serve(
        path,
        `<!doctype html><html lang="en"><head>${head}</head><body>${html}<script src="/app${name}.js"></script></body></html>`,
        { headers },
      );
      return lab.url + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  for (const file of ["showtell.js", "showtell-test.txt"])
    lab.serve(`/${file}`, readFileSync(join(ROOT, "dist", file)));
  lab.serve("/icon.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>');
  return lab;
}
