// The bugs whose faulty function is known, by app.
import { heldOutBugs as konvaHeldOut } from "./konva/held-out-bugs";
import { tuningBugs as konva1 } from "./konva/tuning-bugs";
import { tuningBugs as konva2 } from "./konva/tuning-bugs-2";
import { tuningBugs as konva3 } from "./konva/tuning-bugs-3";
import { tuningBugs as konva4 } from "./konva/tuning-bugs-4";
import { tuningBugs as konva5 } from "./konva/tuning-bugs-5";
import { heldOutBugs as reactHeldOut } from "./react/held-out-bugs";
import { tuningBugs as react1 } from "./react/tuning-bugs";
import { tuningBugs as react2 } from "./react/tuning-bugs-2";
import { tuningBugs as react3 } from "./react/tuning-bugs-3";
import { tuningBugs as react4 } from "./react/tuning-bugs-4";
import { tuningBugs as react5 } from "./react/tuning-bugs-5";
import { heldOutBugs as sveltekitHeldOut } from "./sveltekit/held-out-bugs";
import { tuningBugs as sveltekit1 } from "./sveltekit/tuning-bugs";
import { tuningBugs as sveltekit2 } from "./sveltekit/tuning-bugs-2";
import { tuningBugs as sveltekit3 } from "./sveltekit/tuning-bugs-3";
import { tuningBugs as sveltekit4 } from "./sveltekit/tuning-bugs-4";
import { tuningBugs as sveltekit5 } from "./sveltekit/tuning-bugs-5";
import { heldOutBugs as vueHeldOut } from "./vue/held-out-bugs";
import { tuningBugs as vue1 } from "./vue/tuning-bugs";
import { tuningBugs as vue2 } from "./vue/tuning-bugs-2";
import { tuningBugs as vue3 } from "./vue/tuning-bugs-3";
import { tuningBugs as vue4 } from "./vue/tuning-bugs-4";
import { tuningBugs as vue5 } from "./vue/tuning-bugs-5";

export const TUNING = {
  react: [...react1, ...react2, ...react3, ...react4, ...react5],
  vue: [...vue1, ...vue2, ...vue3, ...vue4, ...vue5],
  sveltekit: [...sveltekit1, ...sveltekit2, ...sveltekit3, ...sveltekit4, ...sveltekit5],
  konva: [...konva1, ...konva2, ...konva3, ...konva4, ...konva5],
};

export const HELD_OUT = {
  react: reactHeldOut,
  vue: vueHeldOut,
  sveltekit: sveltekitHeldOut,
  konva: konvaHeldOut,
};
