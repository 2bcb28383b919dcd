/** Each property worth keeping, with the values that say nothing. Without any, it is always kept. */
const DEFAULTS: Record<string, RegExp | null> = {
  display: null,
  position: /^static$/,
  top: /^auto$/,
  right: /^auto$/,
  bottom: /^auto$/,
  left: /^auto$/,
  "z-index": /^auto$/,
  width: /^auto$/,
  height: /^auto$/,
  "min-width": /^(?:auto|0px)$/,
  "max-width": /^none$/,
  "min-height": /^(?:auto|0px)$/,
  "max-height": /^none$/,
  margin: /^0px$/,
  padding: /^0px$/,
  gap: /^normal$/,
  "box-sizing": /^content-box$/,
  "flex-direction": /^row$/,
  "flex-wrap": /^nowrap$/,
  flex: /^0 1 auto$/,
  "justify-content": /^normal$/,
  "align-items": /^normal$/,
  "grid-template-columns": /^none$/,
  overflow: /^visible$/,
  color: null,
  "background-color": /^rgba\(0, 0, 0, 0\)$/,
  "background-image": /^none$/,
  "border-width": /^0px$/,
  "border-style": /^none$/,
  "border-color": null,
  "border-radius": /^0px$/,
  "box-shadow": /^none$/,
  "outline-style": /^none$/,
  opacity: /^1$/,
  visibility: /^visible$/,
  "font-family": null,
  "font-size": null,
  "font-weight": null,
  "font-style": /^normal$/,
  "line-height": /^normal$/,
  "letter-spacing": /^normal$/,
  "text-align": /^start$/,
  "text-transform": /^none$/,
  "text-decoration-line": /^none$/,
  "text-overflow": /^clip$/,
  "white-space": /^normal$/,
  transform: /^none$/,
  cursor: /^(?:auto|default)$/,
  "pointer-events": /^auto$/,
};

export function stylesOf(element: Element, isPrivate: boolean): Record<string, string> {
  const computed = getComputedStyle(element);
  const styles: Record<string, string> = {};
  for (const [property, silent] of Object.entries(DEFAULTS)) {
    const value = computed.getPropertyValue(property);
    if (value && !silent?.test(value)) styles[property] = value.length > 300 ? "[long value]" : value;
  }
  if (!styles["border-width"]) delete styles["border-color"];
  if (isPrivate) delete styles["background-image"];
  return styles;
}
