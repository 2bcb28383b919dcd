import { once } from "node:events";
import { accessSync, constants } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { makeIgnoredFolder, type Library, type Retention } from "@showtell/library";
import { size } from "../terminal/formats";
import { warn } from "../terminal/output";
import { viewerHandler } from "../view/handler";
import { readViewerPage } from "../view/serve";
import { forReaders } from "./readers";
import { senderBehind } from "./sender";
import { startUpkeep } from "./upkeep";
import { UPLOAD_ROUTE, uploadHandler, type UploadSettings } from "./uploads";

interface ServerSettings extends Omit<UploadSettings, "dir" | "senderOf">, Retention {
  host: string;
  port: number;
  readSecret: string;
  /** How many proxies stand in front. */
  trustProxy?: number;
}

interface Receiver {
  url: string;
  /** Gives uploads that are under way a few seconds to land. The rest are dropped, and their senders retry. */
  close(): Promise<void>;
}

/** Node's default of five minutes is too short for a video on a slow connection. */
const LONGEST_UPLOAD_MS = 3_600_000;
const GRACE_MS = 5000;

export async function startReceiver(library: Library, settings: ServerSettings): Promise<Receiver> {
  const { dir } = library;
  checkWritable(dir);
  // Retention would remove an upload larger than `maxTotal` as soon as it had been accepted.
  const maxUpload = Math.min(settings.maxUpload, settings.maxTotal ?? Infinity);
  const senderOf = senderBehind(settings.trustProxy);
  const upload = uploadHandler({ ...settings, dir, maxUpload, senderOf });
  const read = forReaders(
    settings.readSecret,
    senderOf,
    viewerHandler({ library, page: readViewerPage(), anyHost: true }),
  );
  const underWay = new Set<Promise<void>>();

  async function receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const receipt = await upload(request, response);
    if (receipt)
      warn(`${receipt.added ? "Stored" : "Already have"} ${receipt.name}, ${size(receipt.bytes)}.`);
    if (receipt?.added) (await upkeep)(receipt.name);
    await finished(response).catch(() => {});
  }

  const server = createServer({ requestTimeout: LONGEST_UPLOAD_MS }, (request, response) => {
    if (!UPLOAD_ROUTE.test(request.url ?? "")) return read(request, response);
    const work = receive(request, response).finally(() => underWay.delete(work));
    underWay.add(work);
  });
  const url = await listen(server, settings);
  // Upkeep starts only once the server listens, so that a failed start removes nothing.
  const upkeep = startUpkeep(library, settings);
  await upkeep;

  return {
    url,
    async close() {
      server.close();
      await Promise.race([Promise.all(underWay), sleep(GRACE_MS, null, { ref: false })]);
      server.closeAllConnections();
      await Promise.all(underWay);
    },
  };
}

function checkWritable(dir: string): void {
  try {
    makeIgnoredFolder(dir);
    accessSync(dir, constants.W_OK);
  } catch (cause) {
    throw new Error(
      `Cannot write to ${dir} (${(cause as NodeJS.ErrnoException).code}). Name another --dir.`,
      {
        cause,
      },
    );
  }
}

async function listen(server: Server, { host, port }: ServerSettings): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "EADDRINUSE")
      throw new Error(`Port ${port} is in use. Name another with --port.`, { cause });
    throw new Error(`Cannot listen on ${host}, port ${port} (${code}). Check --host and --port.`, { cause });
  }
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`;
}
