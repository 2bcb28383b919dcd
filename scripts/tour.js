// What `npm start` says around the shop: which bug to record, its report, and the command that comes next.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.js";

const DIR = "examples/react/.showtell";
const POLL_MS = 500;

export const INVITATION = `
The shop has a bug that throws nothing. To record it, open the address below, and then:

  1. Press Record, agree, and start. Screen and microphone are optional.
  2. Open the cart, and press + beside the Morning mug. The total does not move.
  3. Press Point, click the total, and type: this should be 80 dollars
  4. Press Stop and save. The report appears here.
`;

// In this checkout `npx showtell` would build the package again, under the running server.
const NEXT = `Next, in a second terminal in this folder (in your own app, the command is npx showtell verify):

  node dist/cli.js verify --dir ${DIR}

That says "not fixed". For the wrong total, multiply by line.quantity in examples/react/src/cart/Summary.tsx:9.
Run it again, and it says "fixed".
`;

function sessions() {
  const dir = join(root, DIR);
  return existsSync(dir) ? readdirSync(dir).filter((name) => name.startsWith("showtell-")) : [];
}

export function guideThroughShop() {
  console.log(INVITATION);
  const seen = new Set(sessions());
  setInterval(() => {
    for (const name of sessions().filter((one) => !seen.has(one))) {
      seen.add(name);
      const show = ["dist/cli.js", "show", name, "--dir", DIR];
      console.log(`\n${execFileSync("node", show, { cwd: root, encoding: "utf8" })}\n${NEXT}`);
    }
  }, POLL_MS).unref();
}
