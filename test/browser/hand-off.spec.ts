import { mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join, relative } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { zipSync } from "fflate";
import { findDevServer } from "../../packages/library/src/state/dev-servers";
import { readSignIn } from "../../packages/library/src/state/sign-ins";
import { launch, layOut } from "../stacks/launch";
import { STACKS } from "../stacks/stacks";
import { showtell } from "../support/cli";
import { connectMcp } from "../support/mcp";
import { openCompleted, picture } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { copyOfExample, serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

async function saveToProject(widget, root) {
  const session = await widget.saveTo(root);
  expect(relative(root, session.folder)).toMatch(/^\.showtell\/showtell-[\w-]+$/);
  return session;
}

/** Bytes that no muxer can read are saved as they came, which makes a large session quickly. */
function withLargeVoice() {
  const { start } = MediaRecorder.prototype;
  MediaRecorder.prototype.start = function (...args) {
    start.apply(this, args);
    const data = new Blob([new Uint8Array(17e6)]);
    setTimeout(() => this.dispatchEvent(new BlobEvent("dataavailable", { data })));
  };
}

/** Resolves once the code for saving has arrived. A dev server gives it as a tree of modules, level by level. */
async function prefetchOn(page) {
  const open = new Set();
  let asked = 0;
  page.on("request", (one) => one.resourceType() === "script" && (asked++, open.add(one)));
  page.on("requestfinished", (one) => open.delete(one));
  // Told by the file, since a response from the cache has no body to read.
  await page.waitForResponse((response) => {
    const file = /\/@fs(\/.*\/dist\/[^?]+)/.exec(response.url())?.[1];
    return Boolean(file) && readFileSync(decodeURI(file), "utf8").includes("function zipFiles");
  });
  let askedBefore;
  const hasSettled = () => {
    const settled = !open.size && asked === askedBefore;
    askedBefore = open.size ? undefined : asked;
    return settled;
  };
  await expect.poll(hasSettled, { intervals: [500] }).toBe(true);
}

test("an agent that is already waiting gets the report, looks at the video, and answers in the widget @video", async ({
  page,
  widget,
}, testInfo) => {
  const root = copyOfExample("react");
  const [server, agent] = await Promise.all([serveDev(root), connectMcp(join(root, ".showtell"))]);
  try {
    const waiting = agent.call("wait_for_session", { timeout_seconds: 80 });
    await page.goto(`${server.url}/cart`);
    await widget.start({ Microphone: false });
    await expect(widget.root.getByRole("timer")).not.toHaveText("0:00");
    await page.getByRole("button", { name: "Apply" }).click();
    const alert = await page.getByRole("alert").boundingBox();
    await letTimePass(1500);
    const session = await saveToProject(widget, root);

    expect((await waiting).text).toMatch(/## Start here\n1\. src\/cart\/coupon.ts:5/);
    expect(session.requests("showtell")).toEqual([]);
    expect(readFileSync(join(root, ".showtell/.gitignore"), "utf8")).toBe("*\n");
    const colors = [];
    for (const t of [session.of("click")[0].t - 0.3, session.info.duration_seconds - 0.2]) {
      const { text, images } = await agent.call("get_screenshot", { t });
      expect(text).toMatch(/^The video at/);
      writeFileSync(testInfo.outputPath("frame.jpg"), images[0].data, "base64");
      colors.push(
        picture(testInfo.outputPath("frame.jpg")).colorAt(alert.x + alert.width - 60, alert.y + 20),
      );
    }
    expect(colors).toEqual(["white", "red"]);

    await agent.call("resolve_session", { status: "in_progress", reply: "Looking." });
    await expect(widget.root.getByRole("dialog", { name: "Your agent is on it" })).toContainText("Looking.");
    await page.reload();
    await agent.call("resolve_session", {
      status: "fixed",
      reply: "An <b>expired</b> code now gets its own message.",
    });
    await expect(widget.root.getByRole("dialog", { name: "Fixed" })).toContainText("An <b>expired</b> code");
    await page.screenshot({ path: testInfo.outputPath("reply.png") });
    expect(
      (await new AxeBuilder({ page }).include("showtell-widget").setLegacyMode().analyze()).violations,
    ).toEqual([]);
    await widget.button("Close").click();
    await expect(widget.root.getByRole("dialog")).toHaveCount(0);

    const prefetched = prefetchOn(page);
    await widget.start(EVENTS_ONLY);
    await prefetched;
    await server.close();
    const unwritten = await widget.save();
    expect(unwritten.name, "with the server gone").toMatch(/\.zip$/);
    expect(unwritten.report).toContain("npx showtell import");
    const dir = testInfo.outputPath("imported");
    await showtell(["import", unwritten.folder, "--dir", dir]);
    const imported = await openCompleted(
      join(
        dir,
        readdirSync(dir).find((name) => name.startsWith("showtell-")),
      ),
    );
    expect(imported.report).toContain("## Problems");
    expect(imported.omitted("report")).toEqual([]);
  } finally {
    await Promise.all([server.close(), agent.close()]);
  }
});

test("the dev server takes nothing but a whole session, from its own pages, with this run's token", async () => {
  const root = copyOfExample("react");
  const [server, otherRun] = [await serveDev(root), await serveDev(root)];
  const send = (method, headers, body, url = `${server.url}/__showtell`) =>
    new Promise((resolve, reject) =>
      request(url, { method, headers, agent: false }, async (response) =>
        resolve({ status: response.statusCode, text: (await response.toArray()).join("") }),
      )
        .on("error", reject)
        .end(body),
    );
  const tokenOf = async ({ url }) =>
    JSON.parse((await send("POST", { origin: url }, "", `${url}/__showtell`)).text).token;
  try {
    const own = { origin: server.url, "x-showtell-token": await tokenOf(server) };
    const zip = zipSync({
      "../../escaped.txt": new Uint8Array(1),
      "events.json": new TextEncoder().encode('{"events":[]}'),
    });
    const attempts = {
      "no origin": ["POST", {}],
      "another port": ["POST", { origin: otherRun.url }],
      "another site": ["PUT", { ...own, "sec-fetch-site": "cross-site" }, zip],
      "another host name": ["POST", { host: "app.test", origin: "http://app.test" }],
      "no token": ["PUT", { origin: server.url }, zip],
      "another run's token": ["PUT", { ...own, "x-showtell-token": await tokenOf(otherRun) }, zip],
    };
    for (const [name, attempt] of Object.entries(attempts))
      expect((await send(...attempt)).status, name).toBe(403);
    expect(await send("PUT", { ...own, "content-length": 3e9 })).toMatchObject({
      status: 413,
      text: expect.stringContaining("2147 MB"),
    });
    for (const body of [zip, "not a zip"]) expect((await send("PUT", own, body)).status).toBe(400);
    expect(
      readdirSync(root, { recursive: true }).filter((name) => /escaped|events\.json/.test(name)),
    ).toEqual([]);
    expect((await send("GET", {}, "", `${server.url}/.showtell/any/events.json`)).status).toBe(404);
  } finally {
    await Promise.all([server.close(), otherRun.close()]);
  }
});

test("Next's route handler takes a session too, even one of over 10 MB through a proxy.js", async ({
  page,
  widget,
}) => {
  test.slow();
  const stack = STACKS["Next 16, Turbopack"];
  const root = layOut(stack);
  const layout = join(root, "app/layout.jsx");
  writeFileSync(layout, readFileSync(layout, "utf8").replace(' saveTo="zip"', ""));
  mkdirSync(join(root, "app/api/[id]"), { recursive: true });
  writeFileSync(join(root, "app/api/[id]/route.js"), "export const GET = () => Response.json({});");
  writeFileSync(join(root, "proxy.js"), "export function proxy() {}");
  const server = await launch(root, stack, "dev, plugin");
  try {
    await page.context().addCookies([{ name: "sid", value: "for-next", url: server.url, httpOnly: true }]);
    await page.addInitScript(withLargeVoice);
    await page.goto(server.url);
    await widget.start({ Screen: false, Screenshots: false });
    await page.getByRole("button", { name: "Memo" }).click();
    await page.evaluate(() => fetch("/api/7").then(({ status }) => status));
    const session = await saveToProject(widget, root);
    expect(statSync(session.path("voice.webm")).size).toBeGreaterThan(17e6);
    expect(session.report).toContain("app/demo/Demo.jsx:11");
    expect(session.requests("/api/7")[0].server.route.file).toBe("app/api/[id]/route.js");
    expect(session.requests("/api/7")[0].server.calls).toMatchObject([
      { name: "proxy" },
      { role: "route handler" },
    ]);
    expect((await showtell(["trace"], { cwd: root })).stdout).toMatch(/^- app\/demo\/Demo\.jsx: /m);
    const { origin } = new URL(server.url);
    expect(readSignIn(origin).cookies).toContainEqual({
      name: "sid",
      value: "for-next",
      path: "/",
      httpOnly: true,
    });
    expect(await findDevServer(join(root, ".showtell"))).toEqual({
      origin,
      root,
      control: expect.any(String),
    });
  } finally {
    server.close();
  }
});

test("after init, a Pages Router app takes a session, and keeps its own 404 page in production @matrix", async ({
  page,
  widget,
}) => {
  test.slow();
  const stack = STACKS["Next 16, Turbopack"];
  async function setUp() {
    const root = layOut(stack);
    rmSync(join(root, "app"), { recursive: true });
    mkdirSync(join(root, "pages"));
    for (const [name, code] of Object.entries({
      _app: "export default function App({ Component, pageProps }) { return <Component {...pageProps} />; }",
      index: "export default function Home() { return <button>Pay</button>; }",
      404: "export default function Lost() { return <h1>Our own page</h1>; }",
    }))
      writeFileSync(join(root, `pages/${name}.jsx`), code);
    writeFileSync(
      join(root, "package.json"),
      JSON.stringify({ type: "module", dependencies: { next: "*", showtell: "*" } }),
    );
    await showtell(["init", "--apply"], { cwd: root });
    return root;
  }

  const root = await setUp();
  const dev = await launch(root, stack, "dev, plugin");
  try {
    await page.goto(dev.url);
    await widget.start(EVENTS_ONLY);
    await page.getByRole("button", { name: "Pay" }).click();
    expect((await saveToProject(widget, root)).report).toContain("pages/index.jsx:1");
  } finally {
    dev.close();
  }
  const production = await launch(await setUp(), stack, "production");
  try {
    expect(await (await fetch(`${production.url}nowhere`)).text()).toContain("Our own page");
    expect((await fetch(`${production.url}api/showtell`, { method: "POST" })).status).toBe(404);
  } finally {
    production.close();
  }
});
