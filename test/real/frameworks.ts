// How each app that runs on a server is served. Paths of programs start at test/stacks/node_modules.
//
// `pages` are fetched at the start, which compiles them and seeds the data.
// A `probe` is a file that the launcher adds to its copy, to see when the dev server has caught up with the disk.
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
};
