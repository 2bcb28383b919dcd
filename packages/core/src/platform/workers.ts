import type { WorkerName } from "@showtell/format";

export type Answer = [id: number, output: unknown, failure?: string];

export interface Running {
  worker: Worker;
  waiting: Map<number, (answer: Answer) => void>;
}

export const running = new Map<WorkerName, Running>();
let count = 0;

/** Has a worker do the job of this name, which `entries/` gives it. Undefined if that worker is not running. */
export function askWorker<Job extends (input: never) => Promise<unknown>>(
  name: WorkerName,
  job: string,
  input: Parameters<Job>[0],
): ReturnType<Job> | undefined {
  const { worker, waiting } = running.get(name) ?? {};
  if (!worker) return undefined;
  return new Promise((resolve, reject) => {
    worker.postMessage([++count, job, input]);
    waiting!.set(count, ([, output, failure]) => (failure ? reject(new Error(failure)) : resolve(output)));
  }) as ReturnType<Job>;
}
