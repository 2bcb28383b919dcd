import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { firstFile, firstScript, readText } from "./project";
import type { Step } from "./step";

const ENTRY = "showtell/next/route";
const APP_ROUTE = `export { GET, POST, PUT } from "${ENTRY}";`;
const PAGES_ROUTE = `export { default } from "${ENTRY}";\n\nexport const config = { api: { bodyParser: false } };`;

/** The route goes into the router that the app uses: with an `app` folder, Next replaces a Pages app's 404 page. */
export function nextRouteSteps(): Step[] {
  const [app, pages] = [firstFile(["app", "src/app"]), firstFile(["pages", "src/pages"])];
  const appStem = `${app ?? "app"}/api/showtell/[[...path]]/route`;
  if (!pages || (app && hasRoutesOfItsOwn(app))) return [routeStep(appStem, APP_ROUTE)];
  const inAppRouter = firstScript(appStem);
  if (!inAppRouter) return [routeStep(`${pages}/api/showtell/[[...path]]`, PAGES_ROUTE)];
  const instructions = `Delete ${dirname(inAppRouter)}, and ${app} if it is then empty: Next uses its own 404 page in place of yours while it is there. Then run \`npx showtell init --apply\` again.`;
  return [
    { id: "route", title: "the route, in the Pages Router", file: inAppRouter, isDone: false, instructions },
  ];
}

function hasRoutesOfItsOwn(app: string): boolean {
  return readdirSync(app, { recursive: true, encoding: "utf8" }).some(
    (path) => /(?:^|[\\/])(?:layout|page|route)\.\w+$/.test(path) && !/^api[\\/]showtell[\\/]/.test(path),
  );
}

function routeStep(stem: string, code: string): Step {
  const existing = firstScript(stem);
  // A static export fails to build with a route that takes POST.
  const isStatic = /\boutput\s*:\s*["']export/.test(readText(firstScript("next.config")) ?? "");
  return {
    id: "route",
    title: "the route that receives sessions in development",
    file: existing ?? `${stem}.${firstFile(["tsconfig.json"]) ? "ts" : "js"}`,
    isDone: Boolean(readText(existing)?.includes(ENTRY)),
    instructions: `${isStatic ? '// Keep this file out of builds with `output: "export"`.\n' : ""}${code}`,
    content: existing || isStatic ? undefined : `${code}\n`,
  };
}
