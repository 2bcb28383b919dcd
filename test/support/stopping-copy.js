// A `save` or `restore` command that can be stopped halfway. The file `stop-at` names the call at which it waits.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const [from, to] = process.argv.slice(2);
const read = (name) => (existsSync(name) ? readFileSync(name, "utf8") : "");
const call = String(Number(read("calls")) + 1);
const content = read(from);

writeFileSync("calls", call);
writeFileSync(to, content.slice(0, content.length / 2));
if (read("stop-at") === call) writeFileSync("stopped", String(process.pid));
while (read("stop-at") === call) await sleep(20);
writeFileSync(to, content);
