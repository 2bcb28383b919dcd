import type { Locator } from "./locate";
import { locateInReact } from "./react";
import { locateInSvelte } from "./svelte";
import { locateInVue } from "./vue";

/** What each framework's development build knows of an element. */
export const FRAMEWORK_LOCATORS: Locator[] = [locateInReact, locateInVue, locateInSvelte];
