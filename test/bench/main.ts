import { cpus } from "node:os";
import { redaction } from "./false-hits";
import { kept } from "./kept";
import { leads } from "./leads";
import { gigabyte, incognito, memory, save } from "./long";
import { click, overhead } from "./overhead";
import { evidence, lookBack, proof } from "./proof";
import { reading } from "./reading";
import { drag, real } from "./real-overhead";
import { length, steadiness } from "./replays";
import { reports } from "./reports";
import { live, speech } from "./speech";
import { state } from "./state";

const PARTS = {
  overhead,
  real,
  drag,
  click,
  memory,
  save,
  gigabyte,
  incognito,
  reading,
  reports,
  redaction,
  state,
  speech,
  live,
  proof,
  leads,
  "look-back": lookBack,
  kept,
  steadiness,
  length,
};

/** Run only when asked for, being part of another. */
const EXCERPTS = { evidence };
const known = { ...PARTS, ...EXCERPTS };

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in known));
if (unknown) {
  console.error(`There is no benchmark named ${unknown}. There are: ${Object.keys(known).join(", ")}.`);
  process.exit(2);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n\n| what | figure |\n| --- | --- |`,
);
for (const name of asked.length ? asked : Object.keys(PARTS)) await known[name]();
