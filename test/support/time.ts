import { setTimeout as sleep } from "node:timers/promises";

/**
 * For when the time is itself what a test puts in: a pause in typing, a stretch of video, or a timer that must not fire.
 * To wait for the recorder, wait for what it does, as `journalled` does.
 */
export const letTimePass = (ms) => sleep(ms);
