// Random secrets, under generated names and wrappings, must reach nothing that showtell writes or says.
import { join } from "node:path";
import fc from "fast-check";
import { showtell } from "../support/cli";
import { readJournal } from "../support/journal";
import { connectMcp } from "../support/mcp";
import { filesIn, project } from "../support/project";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";
import { NO_MEDIA } from "../support/widget";
import { hidingPlace, holds, plant, secretValue, WRAPPINGS } from "../support/wrappings";

const SEED = Number(process.env.SEED ?? 23);
const ROUNDS = 3;
const NAMES = Object.keys(WRAPPINGS);

const MAIN = `import { mountRecorder } from "showtell/vanilla";
mountRecorder({ privacy: { selectors: [".mine"] } });
const token = () => JSON.parse(JSON.parse(localStorage["persist:root"]).auth).tokens.access;

document.querySelector("#load").onclick = async () => {
  const handle = token();
  const bodies = await (await fetch("/api/count")).json();
  for (let index = 0; index < bodies; index++) {
    const text = await (await fetch("/api/planted/" + index)).text();
    await fetch("/api/sink", { method: "POST", body: text });
    console.log("got", text);
    localStorage.setItem("cache" + index, text);
  }
  console.warn("using " + handle);
  document.querySelector("#out").textContent = "Loaded for " + handle;
};
document.querySelector("#again").onclick = async () => {
  const answer = await (await fetch("/api/echo")).json();
  const said = answer.message;
  console.error(said);
  document.querySelector("#out").textContent = said;
};
`;
const lineOf = (text) => `main.js:${MAIN.split("\n").findIndex((line) => line.includes(text)) + 1}`;
const PAGE = `<!doctype html><title>Planted</title><h1>Account</h1><p id="out">Nothing yet</p><p class="mine">Jane Quokka</p>
<button id="load">Load</button> <button id="again">Again</button>
<form method="post" action="/api/unlock"><input type="password" name="p" aria-label="Unlock with"> <button>Unlock</button></form>
<script type="module" src="/main.js"></script>`;

function api(bodies) {
  let typed = "";
  const answer = async (request, response) => {
    const [, name, index] = request.url.split("/");
    const sent = Buffer.concat(await request.toArray()).toString();
    if (name === "unlock") typed = new URLSearchParams(sent).get("p");
    const body = {
      count: String(bodies.length),
      planted: bodies[index],
      echo: JSON.stringify({ message: `Wrong: ${typed}`, trace: btoa(`request with ${typed}`) }),
    }[name];
    response.writeHead(name === "unlock" ? 303 : 200, {
      "content-type": "text/plain",
      location: "/?unlocked",
    });
    response.end(body ?? "ok");
  };
  return { name: "api", configureServer: ({ middlewares }) => void middlewares.use("/api", answer) };
}

test(`no planted secret is in the session, the journal, runs, traces, exports or MCP replies (seed ${SEED})`, async ({
  page,
  widget,
}) => {
  test.setTimeout(240_000);
  const count = ROUNDS * NAMES.length;
  const [token, password, ...secrets] = fc.sample(fc.noBias(secretValue), { seed: SEED, numRuns: count + 2 });
  const places = fc.sample(hidingPlace, { seed: SEED, numRuns: count });
  const bodies = await Promise.all(
    secrets.map((secret, index) => WRAPPINGS[NAMES[index % NAMES.length]](plant(places[index], secret))),
  );
  const leaksIn = (text) => [token, password, ...secrets].filter((secret) => holds(text, secret));
  expect(leaksIn(bodies.join("\n"))).toEqual(secrets);

  const { root } = project({ "index.html": PAGE, "main.js": MAIN });
  const dir = join(root, ".showtell");
  const { default: plugin } = await import(join(ROOT, "dist/vite.js"));
  const [server, agent] = await Promise.all([
    serveDev(root, { plugins: [api(bodies), plugin({ replay: false })] }),
    connectMcp(dir),
  ]);
  const outputs = {};
  try {
    await page.goto(server.url);
    const stored = JSON.stringify({ auth: JSON.stringify({ tokens: { access: token } }), _persist: "{}" });
    await page.evaluate((value) => localStorage.setItem("persist:root", value), stored);
    await widget.start({ ...NO_MEDIA, "Send notes to my agent as I go": true });
    await page.getByRole("button", { name: "Load" }).click();
    await expect(page.locator("#out")).toContainText(token);
    await page.getByLabel("Unlock with").fill(password);
    await page.getByRole("button", { name: "Unlock" }).click();
    await page.waitForURL(/unlocked/);
    await widget.button("Pause").waitFor();
    await page.getByRole("button", { name: "Again" }).click();
    await expect(page.locator("#out")).toContainText(password);
    await widget.point(page.locator("#out"), "this should say Welcome");
    outputs.wait_for_remark = (await agent.call("wait_for_remark")).text;
    outputs.journal = await readJournal(page);
    await widget.button("Stop and save").click();
    outputs.wait_for_session = (await agent.call("wait_for_session")).text;

    const env = { ...process.env, SHOWTELL_UNLOCK_WITH: password };
    const command = async (...args) => {
      const { stdout, stderr } = await showtell([...args, "--dir", dir], { env, cwd: root });
      return (outputs[args.join(" ")] = stdout + stderr);
    };
    const at = [
      "--at",
      lineOf("console.warn"),
      "--at",
      lineOf("console.error"),
      "--at",
      lineOf('console.log("got"'),
    ];
    expect(await command("trace", ...at)).toMatch(/handle[^]*said/);
    for (const flags of [[], ["--live"]])
      expect(await command("verify", "--json", ...flags)).toMatch(/"ran": ?5/);
    for (const format of ["har", "devtools", "playwright", "vtt", "jsonl"])
      expect(await command("export", "--format", format)).toMatch(/again|planted/i);
    for (const [name, input] of Object.entries({
      get_report: {},
      get_events: { limit: 500 },
      get_element: { remark: 1 },
      search_sessions: { query: "Wrong" },
      summarize_sessions: {},
    }))
      outputs[name] = (await agent.call(name, input)).text;

    const steps = [
      { type: "change", selectors: ["[type=password]"], value: password },
      { type: "click", selectors: ["aria/Unlock"] },
      { type: "click", selectors: ["#again"] },
      { type: "waitForElement", selectors: ["#out"], properties: { textContent: "Welcome" }, timeout: 300 },
    ];
    const run = (some) =>
      showtell(["run", "-", "--dir", dir, "--url", server.url], { input: JSON.stringify(some) });
    outputs.run = JSON.stringify(await run(steps));
    expect(outputs.run).toContain("Wrong: [redacted]");
    const wait = { ...steps.at(-1), selectors: [".mine"] };
    expect(JSON.stringify(await run([wait]))).toMatch(/^(?!.*Quokka).*textContent differs/);
  } finally {
    await Promise.all([server.close(), agent.close()]);
  }

  const files = Object.entries(filesIn(dir));
  const replays = files.filter(([name]) => /^\.runs.*events\.json$/.test(name));
  expect(replays.length).toBeGreaterThanOrEqual(2);
  for (const [, events] of replays) expect(events).toContain("using [redacted]");
  expect(outputs.journal.match(/kept as evidence/g).length).toBeGreaterThan(count);
  const leaks = [...Object.entries(outputs), ...files].map(([name, text]) => [name, leaksIn(text)]);
  expect(leaks.filter(([, found]) => found.length)).toEqual([]);
});
