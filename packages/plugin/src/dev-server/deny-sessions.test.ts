import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../../../../test/support/project";
import { serveDev } from "../../../../test/support/vite";
import showtell from "../vite";

const SECRET = "not for the network";

test.each([
  ["by default", {}, {}],
  ["with handOff off", { handOff: false }, {}],
  ["with the app's own deny list", {}, { deny: [".env"] }],
  ["with strict off", { handOff: false }, { strict: false }],
])("Vite serves no session %s, however its address is spelt", async (_, options, fs) => {
  const { root } = project({
    ".showtell/one/REPORT.md": SECRET,
    ".showtell/one/events.json": JSON.stringify(SECRET),
    ".env": SECRET,
    "notes.md": "public",
  });
  const server = await serveDev(root, {
    plugins: [showtell(options)],
    server: { host: "127.0.0.1", port: 0, fs },
  });
  const get = async (path) => (await fetch(server.url + path)).text();
  try {
    expect(await get("/notes.md")).toBe("public");
    const folders = ["/.showtell", "/.%73howtell", "/%2e%73howtell", `/@fs${join(root, ".%73howtell")}`];
    const paths = folders.flatMap((folder) =>
      ["/one/REPORT.md", "/one/REPORT.md?raw", "/one/events.json?import"].map((file) => folder + file),
    );
    for (const path of fs.strict === false ? paths : [...paths, "/.env"])
      expect(await get(path), path).not.toContain(SECRET);
  } finally {
    await server.close();
  }
});

test("the sessions join Vite's own deny list", async () => {
  const { resolveConfig } = await import("vite");
  const denied = async (plugins) =>
    (await resolveConfig({ configFile: false, plugins }, "serve")).server.fs.deny;
  expect(await denied([showtell({ handOff: false })])).toEqual([...(await denied([])), "**/.showtell/**"]);
});
