import type { Locator } from "./locate";
import { locateInReact } from "./react";
import { locateInSvelte } from "./svelte";
import { locateInVue } from "./vue";

const ALL = [locateInReact, locateInVue, locateInSvelte];

/** What each framework's development build knows of an element. Written so that a production build drops them. */
export function frameworkLocators(): Locator[] {
  try {
    void process.env.NODE_ENV;
  } catch {
    // With no bundler to say which build this is, it may be either.
    return ALL;
  }
  return process.env.NODE_ENV === "production" ? [] : ALL;
}
