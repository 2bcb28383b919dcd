import { setTimeout as sleep } from "node:timers/promises";
import { validate } from "./http.js";

const ANSWER =
  "Start with the roadmap, then book the café for the launch and keep a tenth of the budget spare.";
const PART_BYTES = 21;
const PART_MS = 200;

export async function answer({ body, response }) {
  validate(body.question?.trim(), "Ask a question");
  response.writeHead(200, {
    "Content-Type": "text/plain; charset=utf-8",
    "X-Content-Type-Options": "nosniff",
  });
  const bytes = Buffer.from(ANSWER);
  for (let start = 0; start < bytes.length; start += PART_BYTES) {
    response.write(bytes.subarray(start, start + PART_BYTES));
    await sleep(PART_MS);
  }
  response.end();
}
