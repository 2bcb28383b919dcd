import { MARK_COLOR } from "@showtell/core/pointing";

/**
 * The marks lie on the app's colours rather than ours, so they look the same in both themes. An element is outlined and
 * never filled: a shared tab shows the marks too, and a remark's picture must have the app's own colours.
 */
export const POINT_STYLES = `
.input-layer, .marks, .nameplate { position: fixed; top: 0; left: 0; z-index: -2 }
.input-layer, .marks { width: 100%; height: 100% }
.dock > .marks, .dock > .nameplate { pointer-events: none }
.input-layer { cursor: crosshair; touch-action: pinch-zoom; user-select: none; -webkit-user-select: none; -webkit-tap-highlight-color: transparent; box-shadow: inset 0 0 0 2px ${MARK_COLOR}99 }
.input-layer:focus-visible { outline: 3px solid ${MARK_COLOR}; outline-offset: -3px }
.input-layer[data-tool="text"] { cursor: text }

.marks { stroke: ${MARK_COLOR}; stroke-width: 2; forced-color-adjust: none }
.marks rect { rx: 3px }
.marks polyline { stroke-width: 3 }
.halo, .halo polyline { stroke: #fffc; stroke-width: 4 }
.halo polyline { stroke-width: 5 }
.hovered, .pinned { stroke-width: 1.5 }
.selected > rect { fill: ${MARK_COLOR}4d; stroke: none }
.selected .halo { display: none }
.pin circle { fill: ${MARK_COLOR}; stroke: #fff; stroke-width: 2; filter: drop-shadow(0 1px 2px #0006) }
.pin text { fill: #fff; stroke: none; font-size: 12px; font-weight: 600; text-anchor: middle; dominant-baseline: central }

.nameplate { display: flex; gap: 7px; max-width: calc(100% - 12px); padding: 3px 8px; border-radius: 6px; background: #17181c; box-shadow: 0 0 0 1px #fff3, 0 2px 8px #0003; color: #cdbcff; font-size: 12px; white-space: nowrap }
.nameplate :empty { display: none }
.nameplate strong { color: #fff }
.nameplate .file { overflow: hidden; color: #b9bdc7; text-overflow: ellipsis }

.tools { display: flex; align-items: center; gap: 8px; max-width: 100%; padding: 6px; border-radius: 14px; background: var(--surface); box-shadow: var(--shadow) }
.hint { padding-left: 10px; color: var(--muted); font-size: 12px }
.rule { width: 1px; height: 18px; margin: 0 4px; background: var(--line) }
.tools [aria-disabled="true"] { background: none; opacity: .35; cursor: default }
.tools [aria-pressed="true"], .bar .point[aria-pressed="true"] { background: ${MARK_COLOR}; color: #fff }

@media (max-width: 480px) {
  .tools { flex-direction: column; gap: 0; padding: 2px 6px 0 }
  .hint { padding: 6px 6px 2px; text-align: center }
}
@media (forced-colors: active) {
  .tools, .nameplate { border: 1px solid }
  [aria-pressed="true"] { outline: 2px solid Highlight }
}
`;
