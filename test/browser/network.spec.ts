import { WebSocketServer } from "ws";
import { startLab } from "../support/lab";
import { expect, test } from "../support/test";

test("every kind of request, with its outcome and the line that made it", async ({ page, record, lab }) => {
  lab.serve("/ok", { fine: true });
  lab.serve("/bad", { error: "out of stock" }, { status: 409 });
  lab.serve("/graphql", { errors: [{ message: "Cart is locked" }] });
  lab.handle("/events", (_request, response) =>
    response.writeHead(200, { "content-type": "text/event-stream" }).write("data: hi\n\n"),
  );
  new WebSocketServer({ server: lab.server }).on("connection", (socket) =>
    socket.on("message", () => (socket.send("pong"), socket.close(4001))),
  );
  const script = `async function run() {
    await fetch(new URL("/ok", location.href), { headers: [["Accept", "text/x"], ["X-Other", "1"]] });
    await new Promise((done) => { const x = new XMLHttpRequest(); x.open("put", new URL("/bad", location.href)); x.onloadend = done; x.send(); });
    await fetch(new Request("/graphql", { method: "POST", headers: { "content-type": "application/json" }, body: '{"query":"mutation AddItem { add }"}' }));
    navigator.sendBeacon("/ok", "bye");
    await new Promise((done) => { const source = new EventSource("/events"); source.onmessage = () => done(source.close()); });
    await new Promise((done) => { const socket = new WebSocket("/socket"); socket.onopen = () => socket.send("ping"); socket.onclose = done; });
    await new Promise((done) => document.body.append(Object.assign(new Image(), { src: "/missing.png", onerror: done })));
  }`;
  const session = await record({ script }, () => page.evaluate(() => run()));
  expect(session.requests()).toMatchObject([
    { initiator: "fetch", method: "GET", url: `${lab.url}/ok`, status: 200, source: { line: 2 } },
    {
      initiator: "xhr",
      method: "PUT",
      status: 409,
      response_body: '{"error":"out of stock"}',
      source: { line: 3 },
    },
    { status: 200, graphql: { operations: ["AddItem"], errors: ["Cart is locked"] } },
    { initiator: "beacon", method: "POST", source: { line: 5 } },
    { initiator: "eventsource", status: 200, messages: { received: 1 } },
    {
      initiator: "websocket",
      status: 101,
      messages: { sent: 1, received: 1 },
      close_code: 4001,
      source: { line: 7 },
    },
    { initiator: "resource", status: 404, url: `${lab.url}/missing.png` },
  ]);
  expect(session.requests()[0].request_headers).toEqual({ accept: "text/x" });
  expect(session.requests()[0].response_body).toBe('{"fine":true}');
  expect(session.report).not.toContain('"fine"');
  expect(session.report).toContain("gave 200 with 1 GraphQL error");
});

test("GraphQL errors are kept when the answer comes before the Request's body has been read", async ({
  page,
  record,
}) => {
  const script = `window.fetch = async () => Response.json({ errors: [{ message: "Cart is locked" }] });
  function run() {
    const body = new Blob(['{"query":"mutation AddItem { add }"}']);
    return fetch(new Request("/api", { method: "POST", headers: { "content-type": "application/json" }, body })).then(() => {});
  }`;
  const session = await record({ script }, () => page.evaluate(() => run()));
  expect(session.requests()).toMatchObject([
    { graphql: { operations: ["AddItem"], errors: ["Cart is locked"] } },
  ]);
});

test("the server gets the same bytes and headers with us as without", async ({ page, record, lab }) => {
  lab.serve("/echo", "ok");
  const script = `async function send() {
    const form = new FormData();
    form.append("file", new File([new Uint8Array([0, 255, 13, 10])], "a.bin"));
    await fetch("/echo", { method: "POST", body: form });
    await fetch("/echo", { method: "POST", body: '{"password":"hunter2hunter2"}' });
    const body = new Blob(["streamed"]).stream();
    await fetch(new Request("/echo", { method: "POST", body: new Blob(['{"a":1}']), headers: { "content-type": "application/json" } }));
    // Streamed uploads need HTTP/2, so here the browser's own refusal has to come through, with the stream unread by us.
    return fetch("/echo", { method: "POST", body, duplex: "half" }).catch((error) => error.message);
  }`;
  const take = () =>
    lab.received
      .splice(0)
      .filter(({ path }) => path === "/echo")
      .map(({ headers, body }) => {
        const boundary = /boundary=(.*)/.exec(headers["content-type"])?.[1] ?? "none";
        return (JSON.stringify(headers) + body.toString("latin1")).replaceAll(boundary, "BOUNDARY");
      });
  await page.goto(lab.page("/", "", { script }));
  const bare = [await page.evaluate(() => send()), take()];
  await record({ script, options: `{ privacy: { bodies: "all", headers: true } }` }, async () => {
    expect([await page.evaluate(() => send()), take()]).toEqual(bare);
  });
  expect(bare[1]).toHaveLength(3);
});

test("a field that a form sends twice keeps each value, unless it is secret", async ({
  page,
  record,
  lab,
}) => {
  lab.serve("/save", "ok");
  const script = `async function send() {
    const form = new FormData();
    for (const [name, value] of new URLSearchParams("tag=a&tag=b&tag=c&password=first-one&password=other-one&title=x"))
      form.append(name, value);
    await fetch("/save", { method: "POST", body: form });
  }`;
  const session = await record({ script }, () => page.evaluate(() => send()));
  const [{ request_body }] = session.requests();
  expect(JSON.parse(request_body)).toMatchObject({ tag: ["a", "b", "c"], title: "x" });
  expect(request_body).not.toContain("-one");
});

test("an earlier wrapper gets the very same arguments, and keeps its own promise", async ({
  page,
  record,
  lab,
}) => {
  lab.serve("/ok", "ok");
  const script = `const native = fetch; window.fetch = (...args) => { window.seen = args; return Object.assign(Promise.resolve(new Response()), { abort() {} }) }`;
  await record({ script }, async () => {
    const outcome = await page.evaluate(async () => {
      const init = { method: "POST" };
      const result = fetch("/ok", init);
      const same = seen.length === 2 && seen[0] === "/ok" && seen[1] === init;
      const request = new Request("/ok", {
        method: "POST",
        body: "{}",
        headers: { "content-type": "application/json" },
      });
      await fetch(request);
      return [same, typeof result.abort, seen[0] === request, await request.text()];
    });
    expect(outcome).toEqual([true, "function", true, "{}"]);
  });
});

test("an endless body flows at once, and cancelling it closes the connection", async ({
  page,
  record,
  lab,
}) => {
  let closed = 0;
  lab.handle("/live", (request, response) => {
    response.writeHead(200, {
      "content-type": request.url.endsWith("sse") ? "text/event-stream" : "application/x-ndjson",
    });
    const timer = setInterval(() => response.write("data: tick\n\n"), 20);
    response.on("close", () => (clearInterval(timer), closed++));
  });
  const session = await record({ options: `{ privacy: { bodies: "all" } }` }, async () => {
    await page.evaluate(async () => {
      for (const url of ["/live?sse", "/live?lines"]) {
        const reader = (await fetch(url)).body.getReader();
        for (let chunk = 0; chunk < 3; chunk++) await reader.read();
        await reader.cancel();
      }
    });
    await expect.poll(() => closed).toBe(2);
  });
  expect(session.requests("/live")).toMatchObject([{ status: 200 }, { status: 200 }]);
});

test("aborts and CORS failures reach the app unchanged, and are logged once", async ({
  page,
  record,
  lab,
}) => {
  const other = await startLab();
  other.serve("/closed", "no");
  other.serve("/open", "yes", { headers: { "access-control-allow-origin": "*" } });
  lab.handle("/hang", () => {});
  lab.handle("/half", (_request, response) =>
    response.writeHead(200, { "content-type": "application/json" }).write("{"),
  );
  const pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));

  const session = await record({ options: `{ privacy: { bodies: "all" } }` }, async () => {
    const names = await page.evaluate(async (origin) => {
      const nameOf = (promise) =>
        promise.then(
          () => "fine",
          (error) => error.name,
        );
      const early = new AbortController();
      const first = nameOf(fetch("/hang", early));
      early.abort();
      const late = new AbortController();
      const second = nameOf((await fetch("/half", late)).text());
      late.abort();
      const rest = [
        fetch("/hang?slow", { signal: AbortSignal.timeout(50) }),
        fetch(`${origin}/closed`),
        fetch(`${origin}/open`),
      ];
      return Promise.all([first, second, ...rest.map(nameOf)]);
    }, other.url);
    expect(names).toEqual(["AbortError", "AbortError", "TimeoutError", "TypeError", "fine"]);
    expect(pageErrors).toEqual([]);
    await page.evaluate((origin) => void fetch(`${origin}/closed?ignored`), other.url);
    await expect.poll(() => pageErrors).toEqual(["Failed to fetch"]);
  });
  other.close();
  expect(session.requests().map(({ status, failure }) => [status, failure])).toEqual([
    [-1, "aborted"],
    [200, undefined],
    [-1, "timeout"],
    [-1, "network"],
    [200, undefined],
    [-1, "network"],
  ]);
  expect(other.received.map(({ method }) => method)).toEqual(["GET", "GET", "GET"]);
});

test("XHR of every response type, succeeding and failing", async ({ page, record, lab }) => {
  lab.serve("/ok", { a: 1 });
  lab.serve("/bad", { a: 2 }, { status: 500 });
  lab.handle("/cut", (request) => request.socket.destroy());
  const session = await record({}, async () => {
    const outcomes = await page.evaluate(async () => {
      const all = [];
      for (const url of ["/ok", "/bad", "/cut"]) {
        for (const responseType of ["blob", "arraybuffer", "json"]) {
          const xhr = Object.assign(new XMLHttpRequest(), { responseType });
          xhr.open("GET", url);
          xhr.send();
          all.push(
            await new Promise(
              (done) =>
                (xhr.onload = xhr.onerror = ({ type }) => done(`${type} ${xhr.response?.constructor.name}`)),
            ),
          );
        }
      }
      return all;
    });
    const loaded = ["load Blob", "load ArrayBuffer", "load Object"];
    expect(outcomes).toEqual([...loaded, ...loaded, ...Array(3).fill("error undefined")]);
  });
  expect(session.requests().map(({ status }) => status)).toEqual([200, 200, 200, 500, 500, 500, -1, -1, -1]);
  expect(session.requests()[5].response_body).toBe('{"a":2}');
});

test("a call through a fetch saved before the recording is still listed", async ({ page, record, lab }) => {
  lab.serve("/saved", "no", { status: 503 });
  const session = await record({ script: "const savedFetch = fetch" }, async () => {
    await page.evaluate(() => savedFetch("/saved").then((response) => response.text()));
    await page.waitForFunction(() => performance.getEntriesByName(`${location.origin}/saved`).length);
  });
  expect(session.requests()).toMatchObject([{ status: 503, method: "UNKNOWN" }]);
});

test("WebSocket is still the class that it was", async ({ page, record, lab }) => {
  new WebSocketServer({ server: lab.server });
  const session = await record({ script: "const Native = WebSocket" }, async () => {
    const facts = await page.evaluate(async () => {
      class Retrying extends WebSocket {
        tries = 1;
      }
      const socket = new Retrying("/socket");
      await new Promise((resolve) => (socket.onopen = resolve));
      const kinds = [Retrying, WebSocket, Native].map((Class) => socket instanceof Class);
      return [WebSocket.OPEN, WebSocket.name, socket.readyState, socket.tries, ...kinds];
    });
    expect(facts).toEqual([1, "WebSocket", 1, 1, true, true, true]);
  });
  expect(session.requests()).toMatchObject([{ status: 101 }]);
});
