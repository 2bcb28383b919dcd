import type { Locator } from "./locate";
import { locateInReact } from "./react";

/** What each framework's development build knows of an element. */
export const FRAMEWORK_LOCATORS: Locator[] = [locateInReact];
