// How each app that runs on a server is served. Paths of programs start at test/stacks/node_modules.
//
// `pages` are fetched at the start, which compiles them and seeds the data.
// A `probe` is a file that the launcher adds to its copy, to see when the dev server has caught up with the disk.
const viteProbe = (file, path = `/${file}`) => ({
  file,
  path,
  text: (mark) => `export default "${mark}";\n`,
});

/** On Node 20, SvelteKit 3 starts, and then fails on each load that streams a promise. */
function node22(env) {
  if (env.NODE_22) return env.NODE_22;
  if (parseInt(process.versions.node) >= 22) return process.execPath;
  throw new Error("SvelteKit 3 needs Node 22.17 or later. Set NODE_22 to the path of such a binary.");
}

export const FRAMEWORKS = {
  next: {
    dev: ["next/dist/bin/next", "dev", "--hostname", "127.0.0.1"],
    data: "data/app.db",
    // The proxy lets any cookie through, and the pages then look it up.
    headers: { cookie: "session=nobody" },
    pages: [
      "/login",
      "/claims",
      "/claims/new",
      "/claims/1",
      "/approvals",
      "/reports",
      "/api/spending",
      "/api/rates?currency=EUR",
    ],
    probes: [
      {
        file: "app/api/probe/route.ts",
        path: "/api/probe",
        text: (mark) => `export const GET = () => new Response("${mark}");\n`,
      },
    ],
  },
  nuxt: {
    dev: ["nuxt/bin/nuxt.mjs", "dev", "--no-fork", "--host", "127.0.0.1"],
    data: "data/stock.json",
    pages: ["/", "/items/TAPE"],
    // Nitro builds the server, and Vite the pages.
    probes: [
      {
        file: "server/api/probe.ts",
        path: "/api/probe",
        text: (mark) => `export default defineEventHandler(() => "${mark}");\n`,
      },
      viteProbe("app/probe.js", "/_nuxt/probe.js"),
    ],
  },
  "react-router": {
    dev: ["@react-router/dev/bin.js", "dev", "--host", "127.0.0.1", "--strictPort"],
    data: "data/timesheet.json",
    pages: ["/", "/projects/1", "/projects/1/log"],
    probes: [viteProbe("app/probe.js")],
  },
  "sveltekit-3": {
    dev: ["vite/bin/vite.js", "dev", "--host", "127.0.0.1", "--strictPort"],
    node: node22,
    versions: { "@sveltejs/kit": "kit-3" },
    data: "data/workshops.json",
    pages: ["/", "/workshops/pottery", "/workshops/pottery/book"],
    probes: [viteProbe("src/probe.js")],
  },
};
