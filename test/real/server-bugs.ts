// The apps whose framework runs their code on a server, and how each of their bugs is proved.
import { record } from "./record";
import { leaksOf, verifyIn } from "./prove";
import * as next from "./next/scenarios";
import * as nuxt from "./nuxt/scenarios";
import * as reactRouter from "./react-router/scenarios";
import * as sveltekit from "./sveltekit-3/scenarios";

export const SERVER_APPS = { next, nuxt, "react-router": reactRouter, "sveltekit-3": sveltekit };

/** Switches a bug on, and records it on fresh data. */
export async function recordOn(browser, server, name) {
  const app = SERVER_APPS[server.name];
  const bug = app.bugs.find((one) => one.name === name);
  await server.edit(bug.bug);
  await server.reseed();
  const session = await record(browser, server, app, bug);
  if (session.wasRight) throw new Error(`The recording of ${name} does not show the bug.`);
  return { bug, session };
}

/** Verifies the bug, and then its repair so many times. Nobody puts the data back in between but showtell. */
export async function proveOn(server, { bug, session }, times = 1) {
  const [name, before] = [`${server.name}-${bug.name}`, await server.readData()];
  const broken = await verifyIn(server, `${name}-broken`);
  await server.edit([]);
  const repaired = [];
  while (repaired.length < times) repaired.push(await verifyIn(server, `${name}-repaired`, bug.expect));
  const leads = /## Start here\n((?:\d.*\n){1,5})/.exec(session.report)[1];
  return {
    broken,
    repaired,
    data: { before, after: await server.readData() },
    isLedTo: leads.includes(bug.bug[0].file),
    leaks: leaksOf(server, session, [broken, ...repaired]),
  };
}
