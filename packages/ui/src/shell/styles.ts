const DARK = `
  color-scheme: dark;
  --surface: #1b1c20; --raised: #27292f; --line: #383b43; --text: #f3f4f6; --muted: #a9aeb9;
  --primary: #f3f4f6; --on-primary: #17181c; --alarm: #ff8085; --caution: #f2c14e; --good: #5fd49a; --focus: #8ab4ff;`;

/** Pixels throughout, since the page decides what a rem is. */
export const BASE_STYLES = `
:host { all: initial !important; display: contents !important }
* { box-sizing: border-box; margin: 0 }
[hidden] { display: none !important }
.dock {
  color-scheme: light;
  --surface: #fff; --raised: #f3f4f6; --line: #e0e2e7; --text: #17181c; --muted: #5b616e;
  --primary: #17181c; --on-primary: #fff; --alarm: #c4222d; --caution: #8a5a00; --good: #12784a; --focus: #1f62e0;
  --shadow: 0 0 0 1px var(--line), 0 2px 4px #0000000f, 0 12px 32px -6px #00000038;
  position: fixed; display: flex; flex-direction: column; align-items: flex-end; gap: 8px;
  width: max-content; max-width: calc(100% - 32px); padding: 0; border: 0; background: none; overflow: visible;
  color: var(--text); direction: ltr; pointer-events: none;
  font: 400 13px/18px Inter, system-ui, -apple-system, "Segoe UI", sans-serif;
}
.dock > * { pointer-events: auto }
.dock[data-corner^="top"] { flex-direction: column-reverse }
.dock[data-corner$="left"] { align-items: flex-start }
.dock[data-theme="dark"] { ${DARK} }
@media (prefers-color-scheme: dark) { .dock[data-theme="system"] { ${DARK} } }
@media print { .dock { display: none } }
button {
  display: inline-flex; align-items: center; justify-content: center; gap: 7px; min-height: 32px; padding: 0 12px;
  border: 1px solid transparent; border-radius: 8px; background: none; color: inherit; font: inherit; font-weight: 550;
  cursor: pointer;
}
button:hover { background: var(--raised) }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 2px }
.launcher { min-height: 36px; padding: 0 14px 0 12px; border-radius: 18px; background: var(--surface); box-shadow: var(--shadow); touch-action: none }
.dot { flex: none; width: 10px; height: 10px; border-radius: 50%; background: #e5383f; forced-color-adjust: none }
`;
