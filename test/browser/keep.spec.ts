import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { QUICK_BROWSER, quickLaunchOptions } from "../support/browsers";
import { showtell } from "../support/cli";
import { cloneProject, runKept, withoutRunner } from "../support/kept";
import { connectMcp } from "../support/mcp";
import { freePort } from "../support/ports";
import { filesIn, installShowtell, project } from "../support/project";
import { scratchFolder } from "../support/saved";
import { expect, test as base } from "../support/test";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const part = (data) => Buffer.from(JSON.stringify(data)).toString("base64url");
const TOKEN = `${part({ alg: "HS256" })}.${part({ name: "Ada" })}.plantedSignature0123456789`;
const main = (total, more = "") => `import { mountRecorder } from "showtell/vanilla";
  mountRecorder();
  const ask = (path, init) => fetch("/api/" + path, { ...init, headers: { authorization: "Bearer " + localStorage.token } })
    .then((response) => response.json());
  if (localStorage.token) who.textContent = JSON.parse(atob(localStorage.token.split(".")[1])).name;
  add.onclick = async () => {
    const { price, count } = await ask("cart", { method: "POST", body: JSON.stringify({ count: +amount.value }) });
    sum.textContent = "$" + (${total});
  };
  ${more}`;
const [BUG, REPAIR] = [main("price + count"), main("price * count")];
const SPEC = "tests/this-looks-wrong.spec.ts";

/** A till with a sign-in, whose API is a server of its own. `till.price` is its code, and `till.record` shows a total. */
const test = base.extend({
  async till({ page, widget }, use) {
    const api = createServer(async (request, response) => {
      const { count } = JSON.parse((await request.toArray()).join("") || "{}");
      const isKnown = request.headers.authorization === `Bearer ${TOKEN}`;
      const answer = { price: till.price, count, offer: "Free mug", access_token: "plantedAnswer0123456789" };
      response
        .writeHead(isKnown ? 200 : 401, { "content-type": "application/json" })
        .end(JSON.stringify(isKnown ? answer : {}));
    }).listen(await freePort(), "127.0.0.1");
    await once(api, "listening");
    const { root, read, write } = project({
      ".gitignore": "node_modules",
      "package.json": '{ "type": "module", "scripts": { "dev": "vite" } }',
      "vite.config.js": `import showtell from "showtell/vite";
        export default { plugins: [showtell({ replay: false })], server: { proxy: { "/api": "http://127.0.0.1:${api.address().port}" } } };`,
      "index.html": `<!doctype html><title>Cart</title><h1 id="who"></h1><label>Mugs <input id="amount"></label>
        <button id="add">Add</button><p id="sum">$0</p><aside id="offer"></aside><script type="module" src="/main.js"></script>`,
    });
    installShowtell(root);
    const git = (...args) =>
      String(
        execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], { cwd: root }),
      ).trim();
    const env = { ...process.env, CI: "", ...(QUICK_BROWSER && { CHROMIUM_PATH: QUICK_BROWSER }) };
    let server;
    const till = {
      price: 20,
      root,
      read,
      write,
      run: (...args) => showtell(args, { cwd: root, env: withoutRunner(env) }),
      commit: () => (git("add", "."), git("commit", "-qm", "Change"), git("rev-parse", "--short", "HEAD")),
      async record(code) {
        write("main.js", code);
        git("init", "-q");
        const commit = till.commit();
        server = await serveDev(root);
        await page.addInitScript((token) => (localStorage.token = token), TOKEN);
        await page.goto(server.url);
        await widget.start(EVENTS_ONLY);
        await page.getByLabel("Mugs").fill("3");
        await page.getByRole("button", { name: "Add" }).click();
        await expect(page.locator("#sum")).not.toHaveText("$0");
        await widget.point(page.locator("#sum"), "this looks wrong");
        await widget.button("Stop and save").click();
        await widget.root.getByRole("dialog", { name: "Saved to your project" }).waitFor();
        return commit;
      },
      async stop() {
        api.close().closeAllConnections();
        await server?.close();
      },
    };
    await use(till);
    await till.stop();
  },
});

test.use({ launchOptions: quickLaunchOptions() });
test.describe.configure({ mode: "parallel", timeout: 300_000 });

test("a vague note is approved and kept, and its test tells the bug apart in a clone with no API", async ({
  till,
  widget,
}) => {
  const { root, run, read, write } = till;
  const recordedOn = await till.record(BUG);
  write("main.js", REPAIR);
  expect((await run("verify")).stdout).toMatch(/^# Needs a look/);
  const agent = await connectMcp(join(root, ".showtell"));
  const waiting = agent.call("wait_for_answer").finally(agent.close);
  await widget.root.getByRole("textbox", { name: "Your answer" }).fill("thank you");
  await widget.button("Yes, that's right").click();
  expect((await waiting).text).toMatch(/said yes[^]*thank you/);
  expect((await run("verify")).stdout).toMatch(/^# Fixed[^]*approved in the page/);

  const kept = await run("keep", "--out", "tests");
  expect(kept.stdout, kept.stderr).toMatch(/needs no back end[^]*`POST \/api\/cart`[^]*Stand-ins .* `token`/);
  expect(read(SPEC)).toContain(
    'await app.fill(page.getByRole("textbox", { name: "Mugs", exact: true }), "3");',
  );
  expect(read(SPEC)).toContain('await app.expect({ remark: 1, text: "$60" });');
  expect(JSON.stringify(filesIn(join(root, "tests")))).not.toMatch(/planted|eyJ/);
  const fixedOn = till.commit();
  await run("export", "--format", "proof", "--out", "proof.md");
  expect(read("proof.md")).toContain(`It failed on \`${recordedOn}\`, and passes on \`${fixedOn}\`.`);
  expect(read("proof.md")).toMatch(
    new RegExp(`said that it is right[^]*${SPEC}[^]*this looks wrong[^]*Click “Add”`),
  );
  expect(existsSync(join(root, /!\[After\]\((.*?)\)/.exec(read("proof.md"))[1]))).toBe(true);

  await till.stop();
  const clone = scratchFolder("clone");
  cloneProject(root, clone);
  expect(await runKept(clone)).toMatchObject([{ outcome: "passed" }]);
  writeFileSync(join(clone, "main.js"), BUG);
  expect(await runKept(clone)).toMatchObject([
    { outcome: expect.stringMatching(/Expected: .*\$60.*\nFound: \$23/) },
  ]);
});

test("a yes holds only for the result that was seen, and a no holds until the next yes @matrix", async ({
  till,
}) => {
  const { run, write } = till;
  const verdictOn = async (code, ...flags) => {
    write("main.js", code);
    return JSON.parse((await run("verify", "--json", ...flags)).stdout).verdict;
  };
  await till.record(BUG);
  expect(await verdictOn(BUG)).toBe("not_fixed");
  expect((await run("approve")).stderr).toContain("A yes cannot settle this run");
  expect((await run("keep", "--out", "tests")).stderr).toContain("the verdict is not_fixed");
  expect(await verdictOn(REPAIR)).toBe("needs_look");
  expect((await run("keep", "--out", "tests")).stderr).toContain("would check nothing");
  expect((await run("keep", "--out", "tests", "--expect", "has=$")).stderr).toContain(
    "also passes on the code with the bug",
  );
  expect(existsSync(join(till.root, "tests"))).toBe(false);

  await run("approve");
  expect(await verdictOn(main("count * price"))).toBe("fixed");
  expect(await verdictOn(main("price * count + 1"))).toBe("needs_look");
  expect(await verdictOn(main("price * count", 'sum.style.textIndent = "9px";'))).toBe("needs_look");
  const elsewhere =
    'offer.style = "position: fixed; bottom: 0"; add.addEventListener("click", () => (offer.textContent = "Failed"));';
  expect(await verdictOn(main("price * count", elsewhere))).toBe("needs_look");
  expect(await verdictOn(BUG)).toBe("not_fixed");
  expect(await verdictOn(REPAIR)).toBe("fixed");
  await run("approve", "--not-yet", "--note", "It lacks the cents.");
  expect(await verdictOn(REPAIR, "--expect", "text=$60")).toBe("needs_look");
});

test("an edited spec runs as edited, says what its inputs lack, and is refreshed @matrix", async ({
  till,
}) => {
  const { root, run, read, write } = till;
  await till.record(BUG);
  write("main.js", REPAIR);
  await run("keep", "--out", "tests", "--expect", "text=$60");
  const edited = read(SPEC)
    .replace("{ test }", "{ expect, test }")
    .replace(
      /\}\);\n$/,
      `await expect(page.getByText("Free mug")).toBeVisible({ timeout: 500 });
      await app.fill(page.locator("#amount"), "4");
      await app.click(page.locator("#add"));
      await app.expect({ remark: 1, text: "$80" });
    });`,
    );
  write(SPEC, edited);
  expect((await run("keep", "--out", "tests")).stderr).toContain("has been edited since");
  write(
    "main.js",
    main("price * count", 'ask("offer").then((answer) => (offer.textContent = answer.offer), () => {});'),
  );
  const [{ outcome }] = await runKept(root, [], { CI: "" });
  expect(outcome).toMatch(/Free mug[^]*inputs lack: GET \/api\/offer[^]*keep --refresh tests/);

  const refreshed = await run("keep", "--refresh", "tests");
  expect(refreshed).toMatchObject({ code: 0, stdout: expect.stringContaining("`GET /api/offer`") });
  expect(JSON.stringify(filesIn(join(root, "tests")))).not.toMatch(/planted|eyJ/);
  await till.stop();
  expect(await runKept(root)).toMatchObject([{ outcome: "passed" }]);
  expect((await run("keep", "--refresh", "tests", "--live")).code).toBe(1);
});

test("the test of a bug on the server says so, and takes a reset command and a sign-in @matrix", async ({
  till,
}) => {
  const { root, run, read, write } = till;
  till.price = 2;
  await till.record(REPAIR);
  till.price = 20;
  const kept = await run(
    "keep",
    "--out",
    "tests",
    "--live",
    "--expect",
    "text=$60",
    "--reset",
    "echo done >> resets.txt",
  );
  expect(kept.stdout, kept.stderr).toContain("It needs the real server, since the bug was there.");
  const outcome = async () => (await runKept(root, [], { CI: "" }))[0].outcome;
  expect(await outcome()).toContain("had no sign-in");

  const hook = `signIn: (page) => page.goto("/").then(() => page.evaluate(() => (localStorage.token = "${TOKEN}"))),`;
  write(SPEC, read(SPEC).replace(/\/\/ signIn.*/, hook));
  write("resets.txt", "");
  expect([await outcome(), read("resets.txt")]).toEqual(["passed", "done\n"]);
  till.price = 2;
  expect(await outcome()).toContain("Found: $6");
});
