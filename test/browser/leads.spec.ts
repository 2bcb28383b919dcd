// "Start here" and `trace` lead to the function that made a wrong value.
import react from "@vitejs/plugin-react";
import plugin from "showtell/vite";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { filesIn, project } from "../support/project";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const FILES = {
  "index.html": '<title>Till</title><div id="root"></div><script type="module" src="/main.jsx"></script>',
  "main.jsx": `import { createRoot } from "react-dom/client";
import { mountRecorder } from "showtell/vanilla";
import App from "./App.jsx";
mountRecorder({ privacy: { beforeEvent: (event) => (event.type === "track" || event.t < 0 ? null : event) } });
createRoot(document.querySelector("#root")).render(<App />);`,
  "App.jsx": `import { useState } from "react";
import { money } from "./money.js";
import { applyCoupon, totalOf } from "./cart.js";
export default function App() {
  const [count, setCount] = useState(1);
  const order = { buyer: { address: { town: { name: "Lisbon" } } } };
  return <main>
    <button onClick={() => setCount(count + 1)}>Add</button>
    <button onClick={() => applyCoupon("SPRING", setCount)}>Apply</button>
    <p data-private>Wilhelmina Okonkwo</p>
    <output>{money(totalOf(count, "Wilhelmina Okonkwo", "k3Jf8sLq2Zx7Vb1Nm4Tt", order))}</output>
  </main>;
}`,
  "money.js": "export const money = (cents) => `$${(cents / 100).toFixed(2)}`;",
  "cart.js": `export function totalOf(count, who, token, order) {
  return 2000 + count * 100;
}
export function applyCoupon(code, setCount) {
  if (code.toLowerCase() !== "SPRING") return;
  setCount(0);
}`,
};

test("a wrong value leads to the helper that made it, and a dead button to its handler, with nothing private", async ({
  page,
  widget,
}) => {
  test.setTimeout(150_000);
  const { root } = project(FILES);
  const server = await serveDev(root, { plugins: [react(), plugin()] });
  const trace = (...flags) =>
    showtell(["trace", ...flags], { cwd: root, env: { CHROMIUM_PATH: QUICK_BROWSER } });
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    await widget.start(EVENTS_ONLY);
    await page.getByRole("button", { name: "Add", exact: true }).click();
    await widget.point(page.locator("main output"), "this is wrong");
    await widget.button("Point").click();
    await page.getByRole("button", { name: "Apply" }).click();
    await letTimePass(3500);
    const session = await widget.saveTo(root);

    const leads = /## Start here\n([^]*?)\n\n/.exec(session.report)[1].split("\n");
    expect(leads.slice(0, 3)).toEqual([
      '1. cart.js:1: `totalOf(2, …, "[redacted]", …)` returned `2200`, and the element seems to depend on it. It never uses `order`',
      "2. cart.js:4: `applyCoupon` ran only in step 2",
      '3. money.js:1: `money(2200)` returned `"$22.00"`, which matches the element',
    ]);

    const { stdout } = await trace();
    expect(stdout).toMatch(/## Likeliest behind remark 1\n1\. cart\.js:1: `totalOf/);
    expect(stdout).toMatch(/## Likeliest behind the problem in step 2\n1\. cart\.js:4/);
    expect(session.report).not.toContain("beforeEvent");
    expect(stdout).toMatch(/^- cart\.js: applyCoupon:4$/m);

    const paths = ["order.buyer.address.town.name", "token", "who", "order.lines", "nothing"];
    const shown = await trace(
      "--step",
      "1",
      "--at",
      "cart.js:2",
      ...paths.flatMap((path) => ["--show", path]),
    );
    expect(shown.stdout).toContain(
      '- `order.buyer.address.town.name` is `"Lisbon"`; `token` is `"[redacted]"`; `who` is `"[redacted]"`; `order.lines` is `"[undefined]"`; `nothing` is not in scope',
    );
    expect((await trace("--at", "cart.js:2", "--show", "alert(1)")).stderr).toContain(
      "is not a variable or a field",
    );
    expect([...Object.values(filesIn(session.folder)), stdout, shown.stdout].join()).not.toMatch(
      /Wilhelmina|k3Jf8s/,
    );
  } finally {
    await server.close();
  }
});
