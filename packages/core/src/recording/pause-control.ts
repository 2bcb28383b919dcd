import { watchAddress, type AddressChange } from "../capture/navigation";
import { watchUnrecordedTyping } from "../capture/privacy/watch-unrecorded-typing";
import { startCapture, type Capture } from "../capture/sources";
import type { EarlySignals } from "../platform/early-errors";
import { after } from "../platform/native";
import type { Stop } from "../platform/stop";
import { isDeniedRoute } from "../privacy/denied-routes";
import type { RouteLog } from "./route-log";
import type { Services } from "./services";

/** A reason for time to stand still. */
export type PauseReason = "pause" | "denied_route" | "review";

/** Runs capture, the clock, the media and the transcript together, whenever there is no reason to pause. */
interface PauseControl {
  pauseReasons: Set<PauseReason>;
  /** Undefined while it is not running. */
  capture(): Capture | undefined;
  /** Also pauses on denied routes, from now until it is closed. */
  open(early?: EarlySignals): void;
  pause(reason: PauseReason): void;
  resume(reason: PauseReason): void;
  /** Stops for good. Resolves once the media have handed over their last chunks. */
  close(): Promise<void>;
}

/** A router changes the address first, and takes the denied page off the screen a moment later. */
const LEAVE_ROUTE_MS = 500;

export function createPauseControl(
  services: Services,
  routes: RouteLog,
  { onHalt, onChange }: { onHalt(): void; onChange(): void },
): PauseControl {
  const { context, clock, media, voice } = services;
  const pauseReasons = new Set<PauseReason>();
  let capture: Capture | undefined;
  let stopWatching: Stop | undefined;
  let cancelResume: Stop | undefined;
  let concealTyped: Stop | undefined;

  const isDenied = (): boolean =>
    isDeniedRoute(context.settings.options.privacy?.denyRoutes ?? [], location.href);

  function endUnrecordedTyping(): void {
    concealTyped?.();
    concealTyped = undefined;
  }

  /** Captures, or else looks out for what is typed meanwhile. */
  function run(early?: EarlySignals): void {
    if (capture || !stopWatching) return;
    if (pauseReasons.size) return void (concealTyped ??= watchUnrecordedTyping(context));
    endUnrecordedTyping();
    routes.endGap();
    // Capture comes first: it blurs what must not be in the video.
    capture = startCapture(context, services.screenshots, early);
    clock.run(early?.load?.startedAt);
    media.run();
    voice.follow(media.has("microphone"));
  }

  function halt(): Promise<void> {
    voice.follow(false);
    capture?.stop();
    capture = undefined;
    clock.halt();
    onHalt();
    return media.halt();
  }

  function pause(reason: PauseReason): void {
    void services.remarks.interrupt();
    pauseReasons.add(reason);
    routes.beginGap(reason === "review" ? "pause" : reason);
    void halt();
    run();
    onChange();
  }

  function resume(reason: PauseReason): void {
    pauseReasons.delete(reason);
    run();
    onChange();
  }

  function onAddressChange({ kind, site }: AddressChange): void {
    cancelResume?.();
    if (isDenied()) pause("denied_route");
    else if (pauseReasons.has("denied_route"))
      cancelResume = after(LEAVE_ROUTE_MS, () => resume("denied_route"));
    else if (capture) routes.noteAddress(kind, site);
  }

  return {
    pauseReasons,
    capture: () => capture,
    pause,
    resume,
    open(early) {
      stopWatching = watchAddress(onAddressChange, context.settings.dev);
      if (isDenied()) pause("denied_route");
      run(early);
    },
    close() {
      cancelResume?.();
      stopWatching?.();
      stopWatching = undefined;
      endUnrecordedTyping();
      return halt();
    },
  };
}
