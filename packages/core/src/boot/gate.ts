import type { RecorderOptions } from "../config/options";
import { captureLoad } from "../platform/early-load";

/** True or false when the bundler says which build this is, otherwise undefined. */
export function isDevBuild(): boolean | undefined {
  try {
    // Bundlers replace this bare expression. Behind a `typeof process` guard, Vite's value is never read.
    const mode = process.env.NODE_ENV;
    return mode ? mode === "development" || mode === "test" : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A browser lists only 250 requests, and a dev server's modules can fill that list before the app has loaded its data.
 * A production build drops all of this.
 * https://developer.mozilla.org/docs/Web/API/Performance/setResourceTimingBufferSize
 */
export function makeRoomForRequests(): void {
  try {
    if (process.env.NODE_ENV === "development") performance.setResourceTimingBufferSize(10_000);
  } catch {
    // Without a bundler there are no such modules.
  }
}

/** Written so that a production build drops it. With no bundler to say which build this is, it may be either. */
export function beginLookingBack(): void {
  try {
    void process.env.NODE_ENV;
  } catch {
    return captureLoad();
  }
  if (process.env.NODE_ENV !== "production") captureLoad();
}

/** Whether the address, or an earlier address in this tab, opted in. */
export function isOptedIn({ forceEnableParam }: RecorderOptions): boolean {
  if (!forceEnableParam) return false;
  const name = forceEnableParam === true ? "showtell" : forceEnableParam;
  const key = `showtell:param:${name}`;
  let value = new URLSearchParams(location.search).get(name);
  const isOn = (): boolean => /^(1|true|on|yes)$/i.test(value!);
  try {
    value ??= sessionStorage[key] as string;
    if (isOn()) sessionStorage[key] = value;
    else delete sessionStorage[key];
  } catch {
    // Without storage the opt-in lasts as long as the parameter is in the address.
  }
  return isOn();
}
