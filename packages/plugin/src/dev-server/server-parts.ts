import {
  listenForControl,
  withoutSecretValues,
  withoutServerSecrets,
  type DevServerCalls,
  type ServerParts,
  type ServerQuestion,
  type ServerWork,
} from "@showtell/library";
import type { PluginOptions } from "../config/options";
import type { ServerWatch } from "../server-watch/watch";
import { dataCalls, recover, saveData, type Surroundings } from "./data";

interface Setup extends Surroundings, Pick<PluginOptions, "data"> {
  root: string;
  /** Absent where the dev server runs none of the app's code. */
  watch?: ServerWatch;
}

const RENEW_MS = 4000;

/** Starts what the hand-off and the command line need of the dev server's own process. */
export function startServerParts(setup: Setup): ServerParts {
  const { root, data, watch, environment } = setup;
  const project = data && { root, data };
  void recover(root, setup);

  const renew = async (): Promise<void> => watch?.renew().catch(() => {});

  async function aboutRequest(question: ServerQuestion): Promise<ServerWork | undefined> {
    const work = await watch?.take(question).catch(() => undefined);
    const text = (given: string): string => withoutServerSecrets(given, environment());
    return (
      work && {
        calls: work.calls,
        requests: work.requests?.map((request) => ({ ...request, url: text(request.url) })),
        errors: work.errors?.map((error) => ({ ...error, message: text(error.message) })),
        caught: work.caught.map(text),
      }
    );
  }

  function accept(closed: Promise<unknown>): DevServerCalls {
    return {
      ...dataCalls(project, setup, closed),
      aboutRequest,
      watchRequests() {
        const renewing = setInterval(renew, RENEW_MS).unref();
        void closed.then(() => clearInterval(renewing));
        return renew();
      },
      async beginTrace(lines) {
        void closed.then(() => watch?.endTrace()).catch(() => {});
        await watch?.beginTrace(lines);
      },
      async takeTrace() {
        const { functions = [], watched = [] } = (await watch?.takeTrace()) ?? {};
        const redacted = watched.map((line) => ({
          ...line,
          runs: line.runs.map((locals) => withoutSecretValues(locals, environment())),
        }));
        return { functions, watched: redacted };
      },
    };
  }

  return {
    control: listenForControl(accept),
    saveData: project && ((sessionId, moment) => saveData(project, sessionId, moment, setup)),
    serverLog: watch && {
      renew,
      async take(question) {
        const { caught, ...forSession } = (await aboutRequest(question)) ?? {};
        return caught && forSession;
      },
    },
  };
}
