/** The bar as a strip at the middle of a side. It keeps every button, as an icon. */
export const STRIP_STYLES = `
.bar[data-edge] { position: fixed; top: 50%; translate: 0 -50%; padding: 4px }
[data-edge="right"] { right: 4px }
[data-edge="left"] { left: 4px }
.bar[data-edge], [data-edge] .controls, [data-edge] .readout { flex-direction: column; gap: 2px }
.bar[data-edge] .readout { padding: 8px 0 2px; font-size: 11px; pointer-events: none }
[data-edge] .readout .dot { margin: 0 }
[data-edge] .controls button { gap: 0; width: 36px; margin: 0; padding: 0; font-size: 0 }
[data-edge] .primary::before { content: ""; border: 5px solid; border-radius: 2px }
[data-edge] :is(.meter, .counter:not(.raised)) { display: none }
`;
