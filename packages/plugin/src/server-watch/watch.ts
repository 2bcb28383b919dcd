import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Line, ServerQuestion, ServerTrace, ServerWork } from "@showtell/library";
import { ENTER_GLOBAL } from "../config/probe";
import { describeWork } from "./describe";
import { watchOutgoing } from "./outgoing";
import { createEnter } from "./probes";
import { createTracer, type Tracer } from "./tracer";
import { positions, type Work } from "./work";

/** Watches the thread that runs the app's server code. What it gives is not yet redacted. */
export interface ServerWatch {
  /** Keeps it watching for a few more seconds. */
  renew(): Promise<void>;
  take(question: ServerQuestion): Promise<ServerWork | undefined>;
  beginTrace(lines: Line[]): Promise<void>;
  takeTrace(): Promise<ServerTrace>;
  endTrace(): void;
}

const INCOMING = "http.server.request.start";
const WATCH_MS = 10_000;
const MAX_KEPT = 200;
const STATEMENT_BUDGET = 100_000;
/** The page's clock is this machine's, but may be coarser. */
const SLACK_MS = 100;
/** A streamed response is still being made when the page asks about it. */
const STREAM_MS = 2000;

/** It does nothing, and keeps nothing, except while a page says that it is recording or a trace runs. */
export function watchThisThread(): ServerWatch {
  let kept: Work[] = [];
  let expiry: NodeJS.Timeout | undefined;
  let tracer: Tracer | undefined;
  let stopOutgoing: (() => void) | undefined;

  function onRequest(message: unknown): void {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    // A connection is used for one request after another, so each sets its own position.
    if (!/^(?:empty|document)$/.test(request.headers["sec-fetch-dest"] ?? "empty"))
      return positions.enterWith(undefined);
    const work: Work = {
      method: request.method,
      path: request.url,
      at: Date.now(),
      ended: new Promise((resolve) => response.once("close", resolve)),
      calls: new Map(),
      errors: new Map(),
      requests: [],
      budget: STATEMENT_BUDGET,
    };
    kept = [...kept.slice(-MAX_KEPT), work];
    positions.enterWith({ work });
  }

  function startOrStop(): void {
    if (Boolean(expiry ?? tracer) === Boolean(stopOutgoing)) return;
    if (stopOutgoing) {
      unsubscribe(INCOMING, onRequest);
      stopOutgoing();
      stopOutgoing = undefined;
      Reflect.deleteProperty(globalThis, ENTER_GLOBAL);
      positions.disable();
      kept = [];
    } else {
      subscribe(INCOMING, onRequest);
      stopOutgoing = watchOutgoing();
      Reflect.set(
        globalThis,
        ENTER_GLOBAL,
        createEnter(() => tracer),
      );
    }
  }

  function endTrace(): void {
    tracer?.close();
    tracer = undefined;
    startOrStop();
  }

  return {
    async renew() {
      clearTimeout(expiry);
      expiry = setTimeout(() => {
        expiry = undefined;
        startOrStop();
      }, WATCH_MS).unref();
      startOrStop();
    },
    async take({ method, path, at = 0 }) {
      const work = kept.find((one) => one.method === method && one.path === path && one.at >= at - SLACK_MS);
      if (!work) return undefined;
      kept = kept.filter((other) => other !== work);
      await Promise.race([work.ended, sleep(STREAM_MS, undefined, { ref: false })]);
      return describeWork(work);
    },
    async beginTrace(lines) {
      endTrace();
      tracer = createTracer(lines);
      startOrStop();
    },
    takeTrace: async () => tracer?.take() ?? { functions: [], watched: [] },
    endTrace,
  };
}
