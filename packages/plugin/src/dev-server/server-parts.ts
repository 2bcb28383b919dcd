import {
  listenForControl,
  withoutSecretValues,
  withoutServerSecrets,
  type DevServerCalls,
  type ServerParts,
  type ServerSide,
} from "@showtell/library";
import type { PluginOptions } from "../config/options";
import type { ServerWatch } from "../server-watch/watch";
import { dataCalls, recover, saveData, type Surroundings } from "./data";

interface Setup extends Surroundings, Pick<PluginOptions, "data"> {
  root: string;
  /** Absent where the dev server runs none of the app's code. */
  watch?: ServerWatch;
}

/** Starts what the hand-off and the command line need of the dev server's own process. */
export function startServerParts(setup: Setup): ServerParts {
  const { root, data, watch, environment } = setup;
  const project = data && { root, data };
  void recover(root, setup);

  function redact({ requests, errors, ...rest }: ServerSide): ServerSide {
    const text = (given: string): string => withoutServerSecrets(given, environment());
    return {
      ...rest,
      requests: requests?.map((request) => ({ ...request, url: text(request.url) })),
      errors: errors?.map((error) => ({ ...error, message: text(error.message) })),
    };
  }

  function accept(closed: Promise<unknown>): DevServerCalls {
    return {
      ...dataCalls(project, setup, closed),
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
    saveData: project && ((sessionId) => saveData(project, sessionId, setup)),
    serverLog: watch && {
      renew: () => void Promise.resolve(watch.renew()).catch(() => {}),
      async take(question) {
        const found = await watch.take(question).catch(() => undefined);
        return found && redact(found);
      },
    },
  };
}
