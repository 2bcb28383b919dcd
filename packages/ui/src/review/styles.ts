import { adoptStyles } from "@showtell/core/platform";
import type { ViewContext } from "../components/view";

const REVIEW_STYLES = `
.editor { display: flex; flex: 1; flex-direction: column; gap: 10px }
.editor input, .editor select { width: auto; min-width: 0; height: 32px; margin: 0; padding: 0 10px; border: 1px solid var(--line); border-radius: 8px; background: var(--surface); color: var(--text); font: inherit; cursor: auto }
.editor :is(input, select, [role^="tab"]):focus-visible { outline-offset: -2px }
.title { display: flex; align-items: center; gap: 10px; color: var(--muted) }
.title input, .search input { flex: 1 }

[role="tablist"] { display: flex; flex: none; margin: 0 -16px -10px; padding: 0 6px; overflow-x: auto; box-shadow: inset 0 -1px var(--line) }
[role="tab"], [role="tab"]:hover { gap: 5px; min-height: 36px; padding: 0 10px; border: 0; border-radius: 0; background: none; color: var(--muted); white-space: nowrap }
[role="tab"]:hover, [role="tab"][aria-selected="true"] { color: var(--text) }
[role="tab"][aria-selected="true"] { box-shadow: inset 0 -2px var(--text) }
.tally, .time { color: var(--muted); font-size: 12px; font-weight: 400; font-variant-numeric: tabular-nums }
[role="tabpanel"] { flex: 1 1 0; min-height: 140px; margin: 0 -16px; overflow: hidden auto; overscroll-behavior: contain; border-bottom: 1px solid var(--line); scroll-padding-top: 48px }
.content { display: grid; grid-template-columns: minmax(0, 1fr) }
.content > button { margin: 8px 16px; border-color: var(--line) }
.content ol { padding: 0; list-style: none }
.content li { padding: 3px 16px }
.content li + li { border-top: 1px solid var(--line) }
.empty { padding: 48px 32px; color: var(--muted); text-align: center }
.search { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px; padding: 8px 16px; background: var(--surface) }
.search input { flex-basis: 100% }
.search button { border-color: var(--line); color: var(--alarm); white-space: nowrap }

.line { display: flex; align-items: center; gap: 8px; margin-right: -8px }
.line > svg, .line .icon, .what svg { color: var(--muted) }
.line .icon + .icon { margin-left: -8px }
.kept { min-height: 32px }
.time { flex: none; min-width: 30px }
.what { flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.what svg { margin-left: 6px; vertical-align: -3px }
.problem { color: var(--alarm) }
.more { display: grid; gap: 6px; margin: 0 0 8px 38px }
.more:empty { display: none }

.remark { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding-bottom: 10px }
.remark textarea { max-height: 160px; margin-top: -4px; field-sizing: content }
.menus, .kinds, .shots { display: flex; flex-wrap: wrap; gap: 6px; max-width: 100% }
.editor select { max-width: 100%; height: 28px; padding: 0 4px; border-color: transparent; background: var(--raised); font-size: 12px; text-overflow: ellipsis; cursor: pointer; field-sizing: content }
.editor .target { flex: 1 1 140px }

.shot { position: relative }
.shot > :first-child { display: flex; width: 112px; height: 68px; padding: 0; overflow: hidden; border-color: var(--line); background: var(--raised); cursor: zoom-in }
.shot canvas { max-width: 100%; max-height: 100% }
.shot.large, .shot.large > :first-child { width: 100%; height: auto; cursor: zoom-out }
.shot .icon { position: absolute; top: 3px; right: 3px; width: 24px; min-height: 24px; border-color: var(--line); border-radius: 6px; background: var(--surface) }
.shot svg { width: 12px; height: 12px }

.undo { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; margin: -10px -16px 0; padding: 0 6px 0 16px; background: var(--raised) }
.undo .offer { margin-left: auto }
.undo button { text-decoration: underline; text-underline-offset: 3px }

.exports { display: flex; flex-wrap: wrap; align-items: center; gap: 4px }
.exports small { flex: 1; white-space: nowrap }
.exports button { min-height: 28px; padding: 0 8px; border-color: var(--line); font-size: 12px }
.copy-menu > div { display: grid; margin-top: 4px; padding: 4px; border: 1px solid var(--line); border-radius: 10px }
.copy-menu > div button { justify-content: space-between; padding: 0 8px; text-align: left }
.copy-menu small { font-weight: 400 }
.copy-menu .copied::after { content: "✓" / ""; color: var(--good) }
.copy-menu .copied small { margin-left: auto }
.verdicts, .verdict { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px }
.verdict + .verdict { margin-top: 6px; padding-top: 10px; border-top: 1px solid var(--line) }
.verdict p { display: flex; align-items: baseline; justify-content: space-between; gap: 12px; overflow-wrap: anywhere }
.verdict span { flex: none; color: var(--caution); font-size: 12px; font-weight: 550 }
.verdict .met { color: var(--good) }
.verdict .unmet { color: var(--alarm) }
.verdict code { padding: 3px 8px; border-radius: 6px }
.place { padding: 0 10px; font-weight: 550; font-variant-numeric: tabular-nums }
.replay .controls .primary { min-width: 68px; margin: 0 2px }

@media (max-width: 480px) {
  .editor input, .editor select { height: 40px; font-size: 16px }
  [role="tab"], [role="tab"]:hover { flex: auto; gap: 4px; padding: 0 4px }
  .line .icon { width: 36px }
  .shot > :first-child { width: 80px }
}
@media (forced-colors: active) { [role="tab"][aria-selected="true"] { border-bottom: 2px solid } }
`;

const styled = new WeakSet<ShadowRoot>();

export function adoptReviewStyles({ root, store }: ViewContext): void {
  if (!styled.has(root)) adoptStyles(root, REVIEW_STYLES, store.options.nonce);
  styled.add(root);
}
