import { cpus } from "node:os";
import { gigabyte, memory, save } from "./long";
import { click, overhead } from "./overhead";
import { proof } from "./proof";
import { reading } from "./reading";
import { reports } from "./reports";

const PARTS = { overhead, click, memory, save, gigabyte, reading, reports, proof };

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. There are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n\n| what | figure |\n| --- | --- |`,
);
for (const name of asked.length ? asked : Object.keys(PARTS)) await PARTS[name]();
