// The `showtell/playwright` entry point.
export { expect } from "@playwright/test";
export { replay } from "./exported-test";
export type { App } from "./kept/app";
export { test } from "./kept/fixtures";
export type { Server } from "./kept/server";
