import { WORKER_HEADER, type WorkerName } from "@showtell/format";
import { orUndefined } from "../platform/guard";
import { listen } from "../platform/native";
import { running, type Answer, type Running } from "../platform/workers";
import { askDevServer } from "./ask";

const asked = new Set<WorkerName>();

export function askForWorker(name: WorkerName): void {
  if (asked.has(name)) return;
  asked.add(name);
  askDevServer<{ script?: string }>({
    method: "PUT",
    headers: { [WORKER_HEADER]: name },
    body: location.href,
  }).then(
    ({ script }) => script && startWorker(name, script),
    () => {},
  );
}

/** The worker counts as running once it has said so, which one that a policy forbids never does. */
function startWorker(name: WorkerName, script: string): void {
  const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  const worker = orUndefined(() => new Worker(url, { name: `showtell ${name}` }));
  if (!worker) return;
  const waiting: Running["waiting"] = new Map();
  listen(worker, "message", (event) => {
    const answer = (event as MessageEvent<Answer>).data;
    running.set(name, { worker, waiting });
    waiting.get(answer[0])?.(answer);
    waiting.delete(answer[0]);
  });
}
