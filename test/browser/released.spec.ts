// What each format stored, from real recordings. Never edit those files.
// 1.0.0 is of the vanilla example's production build, and 1.1.0/live of the shop, with a shared tab and live notes.
// 1.2.0 is of a drawing page, with each kind of input that a replay needs, and 1.2.0/kept is a till with its kept test.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runKept } from "../support/kept";
import { installShowtell, project } from "../support/project";
import { verify } from "../support/prove";
import { openZip, probe, ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { copyOfExample, serveDev } from "../support/vite";

const RELEASED = join(ROOT, "test/promises/1.0.0");
const ZIP = join(RELEASED, "session.zip");
const story = ({ events, remarks }) => [...events, ...remarks].map(({ type, t, text }) => [type ?? text, t]);

for (const version of ["1.0.0", "1.1.0", "1.1.0/live", "1.2.0"]) {
  test(`a session and a journal of format ${version} open whole in the browser`, async ({
    page,
    lab,
    widget,
  }) => {
    const folder = join(ROOT, "test/promises", version);
    const original = openZip(join(folder, "session.zip"));
    await page.goto(lab.page("/", ""));
    await widget.button("Record").click();
    await widget.root.locator("input[type=file]").setInputFiles(join(folder, "session.zip"));
    const copy = await widget.downloadBy(() => widget.button("Save a copy").click());
    expect([copy.events, copy.remarks, copy.files.sort()]).toEqual([
      original.events,
      original.remarks,
      original.files.sort(),
    ]);

    // Another origin, whose storage is empty.
    await page.goto(lab.url.replace("127.0.0.1", "localhost"));
    await page.evaluate(
      async ({ header, records }) => {
        const opening = indexedDB.open("showtell", 1);
        opening.onupgradeneeded = () => {
          opening.result.createObjectStore("settings");
          opening.result
            .createObjectStore("headers", { keyPath: "id" })
            .put({ ...header, updatedAt: Date.now() });
          const store = opening.result.createObjectStore("records");
          const toBlob = ({ blob, type }) =>
            new Blob([Uint8Array.from(atob(blob), (byte) => byte.charCodeAt(0))], { type });
          for (const [key, record] of records)
            store.put(
              Object.fromEntries(
                Object.entries(record).map(([name, value]) => [name, value?.blob ? toBlob(value) : value]),
              ),
              key,
            );
        };
        await new Promise((resolve) => (opening.onsuccess = resolve));
      },
      JSON.parse(readFileSync(join(folder, "journal.json"), "utf8")),
    );
    await page.reload();
    const recovered = await widget.downloadBy(() => widget.button("Save recovered session").click());
    expect([story(recovered), recovered.files.sort()]).toEqual([story(original), original.files.sort()]);
    const pictures = recovered.files.filter((name) => name.endsWith(".jpg"));
    const widthsOf = (name) => [recovered, original].map(({ path }) => probe(path(name)).width);
    for (const [width, recorded] of pictures.map(widthsOf)) expect(width).toBe(recorded);
    if (original.files.includes("recording.webm"))
      expect(probe(recovered.path("recording.webm")).seconds).toBeGreaterThan(3);
  });
}

test("a session of format 1.0.0 still verifies", async () => {
  const root = copyOfExample("vanilla");
  const server = await serveDev(root);
  const edit = (file, from, to) =>
    writeFileSync(join(root, file), readFileSync(join(root, file), "utf8").replace(from, to));
  try {
    expect(await verify({ folder: ZIP }, server.url)).toMatchObject({
      code: 1,
      remarks: [{ outcome: "unchanged" }],
    });
    edit("src/forecast.js", "toLowerCase()", 'toLowerCase().replace(" ", "-")');
    edit("src/styles.css", "--heading-weight: 800", "--heading-weight: 500");
    expect(await verify({ folder: ZIP }, server.url)).toMatchObject({ code: 0, verdict: "fixed" });
  } finally {
    await server.close();
  }
});

test("a test that was kept with format 1.2.0 still passes, and still fails on its bug", async () => {
  const { root, read, write } = project({ "package.json": '{ "type": "module" }' });
  cpSync(join(ROOT, "test/promises/1.2.0/kept"), root, { recursive: true });
  installShowtell(root);
  const server = await serveDev(root);
  write("playwright.config.js", `export default { use: { baseURL: "${server.url}" } };`);
  try {
    expect(await runKept(root)).toMatchObject([{ outcome: "passed" }]);
    write("main.js", read("main.js").replace("price * count", "price + count"));
    expect(await runKept(root)).toMatchObject([{ outcome: expect.stringContaining("Found: $23") }]);
  } finally {
    await server.close();
  }
});
