import { messageOf } from "./guard";

/** The worker's side of `askWorker`. */
export function serveJobs(jobs: Record<string, (input: never) => Promise<unknown>>): void {
  self.onmessage = ({ data: [id, job, input] }: MessageEvent<[number, string, never]>) =>
    jobs[job]!(input).then(
      (output) => postMessage([id, output]),
      (error: unknown) => postMessage([id, undefined, messageOf(error)]),
    );
  postMessage([0]);
}
