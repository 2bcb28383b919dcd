import { writeFileSync } from "node:fs";

const CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"];
const APP_SCRIPT = /main\.jsx|\/deps\/(?:react|client|chunk)|\/assets\/index-/;
const INPUT = /^(?:pointer|mouse|click|focus|blur|select)/;

const cpuOf = (events) => events.reduce((sum, { tdur = 0 }) => sum + tdur / 1000, 0);
const contains = (outer, { ts }) => ts >= outer.ts && ts < outer.ts + outer.dur;

/** The tasks that the page's main thread ran during `work`, each with its parts. */
export async function traceTasks(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid } = traceEvents.findLast(
    ({ name, args }) => name === "FunctionCall" && args.data?.url?.startsWith("http"),
  );
  const events = traceEvents
    .filter((event) => event.pid === pid && event.tid === tid && event.dur)
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  const tasks = [];
  for (const event of events) {
    if (tasks.length && contains(tasks.at(-1), event)) tasks.at(-1).parts.push(event);
    else if (event.name === "RunTask") tasks.push({ ...event, parts: [] });
  }
  return tasks;
}

const isApp = ({ name, args }) => name === "FunctionCall" && APP_SCRIPT.test(args.data?.url ?? "");
const isOurs = ({ name, args }) =>
  name === "FunctionCall" && args.data?.url && !APP_SCRIPT.test(args.data.url);

/** Our calls in a task of the app's or in a frame; and the whole of any other task, whoever's it is. */
export function ourShareOf(task) {
  const isShared = task.parts.some(
    (part) => isApp(part) || /^(?:PrePaint|Paint|EventDispatch)$/.test(part.name),
  );
  return cpuOf(isShared ? task.parts.filter(isOurs) : [task]);
}

/** Our listeners, with their microtasks, from each press to the next. The app must queue no microtask of its own. */
export function ourWorkPerClick(tasks) {
  const clicks = [];
  for (const { parts } of tasks) {
    const inputs = parts.filter(({ name, args }) => name === "EventDispatch" && INPUT.test(args.data.type));
    if (inputs.some(({ args }) => args.data.type === "pointerdown")) clicks.push(0);
    const ours = parts.filter(
      (part) =>
        (isOurs(part) || part.name === "RunMicrotasks") && inputs.some((input) => contains(input, part)),
    );
    if (clicks.length) clicks[clicks.length - 1] += cpuOf(ours);
  }
  return clicks;
}

/** With `PROFILE=1`, leaves a profile for DevTools in `.tmp/`. */
export async function profiled(cdp, name, work) {
  if (!process.env.PROFILE) return work();
  await cdp.send("Profiler.enable");
  await cdp.send("Profiler.setSamplingInterval", { interval: 200 });
  await cdp.send("Profiler.start");
  const result = await work();
  const { profile } = await cdp.send("Profiler.stop");
  writeFileSync(`.tmp/${name.replace(/\W+/g, "-")}.cpuprofile`, JSON.stringify(profile));
  return result;
}
