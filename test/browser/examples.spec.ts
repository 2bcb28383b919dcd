import { gzipSync } from "node:zlib";
import { expect, test } from "../support/test";
import { example, serveBuild, serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const EXAMPLES = [
  { name: "vue", button: "Sort by author", trace: /TypeError.* at src\/books\.js:9/ },
  { name: "svelte", button: "No tip", trace: /TypeError.* at src\/tips\.js:8/ },
  { name: "vanilla", button: "New York", trace: /GET \/forecasts\/new.*404.* from src\/forecast\.js:2/ },
];

const withoutRecorder = {
  name: "without-recorder",
  transform: {
    order: "pre",
    handler: (code, id) =>
      /src\/(?:App\.\w+|main\.js)$/.test(id) ? code.replace(/^.*Recorder.*$/gm, "") : null,
  },
};

/** What a page loads before it does anything. */
async function entrySize(name, config) {
  const { output, close } = await serveBuild(example(name), config);
  await close();
  const entry = output.find((chunk) => chunk.isEntry);
  const loaded = output.filter((chunk) => chunk === entry || entry.imports.includes(chunk.fileName));
  return loaded.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
}

for (const { name, button, trace } of EXAMPLES) {
  test(`the ${name} example's planted bug is in the report, with its line`, async ({ page, widget }) => {
    const server = await serveDev(example(name));
    try {
      await page.goto(server.url);
      await widget.start(EVENTS_ONLY);
      const failed =
        name === "vanilla" ? page.getByText("No forecast").waitFor() : page.waitForEvent("pageerror");
      await Promise.all([failed, page.getByRole("button", { name: button }).click()]);
      expect((await widget.save()).report).toMatch(trace);
    } finally {
      await server.close();
    }
  });

  test(`the ${name} example's production entry grows by at most 2.5 kB gzip`, async () => {
    const growth = (await entrySize(name)) - (await entrySize(name, { plugins: [withoutRecorder] }));
    console.log(`The recorder adds ${growth} bytes gzip to the ${name} example's entry.`);
    expect(growth).toBeGreaterThan(1000);
    expect(growth).toBeLessThanOrEqual(2500);
  });
}
