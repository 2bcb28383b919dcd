import { describeDesign } from "../../packages/core/src/inspect/design/design";
import { stylesOf } from "../../packages/core/src/inspect/styles";

/** Notes an element's styles now, and returns the function that explains them later. */
window.pointAt = (element, dev = true) => {
  const info = {
    styles: stylesOf(element, false),
    classes: [...element.classList],
    disabled: element.disabled,
  };
  return () => describeDesign(element, info, dev);
};
