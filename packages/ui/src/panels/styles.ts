export const PANEL_STYLES = `
svg { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linecap: round; stroke-linejoin: round }
.primary, .primary:hover { background: var(--primary); color: var(--on-primary) }
.danger, .danger:hover { background: #c4222d; color: #fff }
.primary:hover, .danger:hover { opacity: .88 }
button:disabled, button:disabled:hover { opacity: .35; cursor: default }
.icon { flex: none; width: 32px; padding: 0 }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
[tabindex="-1"]:focus-visible { outline: none }

.card {
  display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; width: 372px; max-width: 100%; max-height: calc(100dvh - 32px); padding: 16px;
  overflow: auto; overscroll-behavior: contain; border-radius: 14px; background: var(--surface); box-shadow: var(--shadow);
}
.card:has(~ .launcher:not([hidden])) { max-height: calc(100dvh - 80px) }
.heading { display: flex; align-items: center; gap: 8px }
.heading .icon { margin: -6px -8px -6px 0; color: var(--muted) }
h2 { flex: 1; font-size: 15px; line-height: 20px; font-weight: 600; letter-spacing: -.01em }
.mark { display: flex; color: var(--good) }
.mark.error { color: var(--alarm) }
.lead { margin-top: -8px }
.lead, .detail, dd, small, summary { color: var(--muted); overflow-wrap: anywhere }
.caution { color: var(--caution) }
.reply { white-space: pre-wrap; overflow-wrap: anywhere }
.subject { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.actions { display: flex; flex-wrap: wrap; justify-content: flex-end; gap: 8px; position: sticky; bottom: -16px; margin: -8px -16px -16px; padding: 8px 16px 16px; background: var(--surface) }
code { padding: 8px 10px; border-radius: 8px; background: var(--raised); font: 12px/18px ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; user-select: all }
textarea { padding: 8px 10px; border: 1px solid var(--line); border-radius: 8px; background: none; color: inherit; font: inherit; resize: none }
textarea:focus-visible { outline-offset: -1px }
::placeholder { color: var(--muted) }
progress { width: 100%; accent-color: var(--primary) }

.choices { border: 1px solid var(--line); border-radius: 10px }
.choice { display: flex; gap: 10px; padding: 9px 12px; cursor: pointer }
.choice + .choice { border-top: 1px solid var(--line) }
.choice svg { margin-top: 1px; color: var(--muted) }
.choice span { display: grid; flex: 1 }
strong, dt { font-weight: 550 }
small, dl, details { font-size: 12px; line-height: 16px }
.actions dl { flex: 0 0 100%; padding-top: 8px; border-top: 1px solid var(--line) }
.actions:has(dl) { padding-top: 0; margin-top: -4px }
summary { padding: 4px 0; cursor: pointer }
.row { display: flex; align-items: center }
.row span { flex: 1 }
input { flex: none; width: 16px; height: 16px; margin-top: 1px; accent-color: var(--primary); cursor: inherit }
.remember { display: flex; gap: 10px; padding: 0 12px; cursor: pointer }
.card:has(.agree) { scroll-padding-bottom: 180px }
.agree { display: flex; flex: 0 0 100%; margin-bottom: 4px; gap: 10px; padding: 10px 12px; border-radius: 10px; background: var(--raised); font-weight: 550; cursor: pointer }

.review { display: flex; flex-direction: column; width: 480px; height: 680px }
.pending { display: grid; flex: 1; place-content: center }
.actions strong { flex: 1; align-self: center }
.pack { margin-top: -6px; padding: 0 12px 9px 38px; color: var(--muted); font-size: 12px; line-height: 16px }
.pack + .choice { border-top: 1px solid var(--line) }
.pack button, .pack button:hover { min-height: 24px; padding: 0; background: none; color: var(--text); font-weight: 400; text-align: left; text-decoration: underline; text-underline-offset: 3px }
.reopen { margin-block: -4px; font-size: 12px }
.reopen button, .reopen button:hover { min-height: 24px; padding: 0; background: none; text-decoration: underline; text-underline-offset: 3px }
.reopen p { scroll-margin-bottom: 64px; color: var(--alarm); overflow-wrap: anywhere }

.sheet { display: contents }
.bar { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 4px; max-width: 100%; padding: 6px; border-radius: 14px; background: var(--surface); box-shadow: var(--shadow) }
.waiting { gap: 12px; padding-left: 16px }
.readout, .controls, .counter, .meter { display: flex; align-items: center; gap: 2px }
.readout { gap: 12px; min-height: 32px; padding: 0 10px; font-weight: 550; font-variant-numeric: tabular-nums; cursor: grab; touch-action: none; user-select: none; -webkit-user-select: none }
.readout .dot { margin-right: -4px }
[data-status="paused"] .dot { background: none; box-shadow: inset 0 0 0 2px var(--muted) }
.state { color: var(--caution) }
.controls .primary { margin-left: 4px; white-space: nowrap }
.point { gap: 6px; padding: 0 10px 0 8px }
.counter, .meter { gap: 4px; color: var(--muted) }
.counter.raised { color: var(--alarm) }
.track { display: flex; width: 4px; height: 16px; overflow: hidden; border-radius: 2px; background: var(--line) }
.level { flex: 1; background: var(--good); transform: translateY(16px); will-change: transform }
.notices { display: grid; gap: 6px; justify-items: inherit; max-width: 100% }
.buffer-card { display: contents }
.notices:empty { margin-block: -4px }
.notice { display: flex; align-items: center; gap: 10px; max-width: 420px; min-height: 32px; padding: 4px 12px; border-radius: 10px; background: var(--surface); box-shadow: var(--shadow); color: var(--caution); font-size: 12px }
.caption { display: block; padding-block: 7px; color: var(--text); font-size: 13px }
.notice button { flex: none; min-height: 26px; margin-right: -8px; padding: 0 8px; border-color: var(--line); color: var(--text) }

@media (max-width: 480px) {
  .bar:not(.waiting) { flex-direction: column }
  .icon { width: 40px }
  .controls { flex-wrap: wrap; justify-content: center; gap: 0 }
  .bar .icon, .point { width: 36px }
  .point { padding: 0; gap: 0; font-size: 0 }
  button { min-height: 40px }
  textarea { font-size: 16px }
}
@media (max-width: 480px) {
  .sheet:has(.tools, .writing) { display: flex; flex-direction: inherit; width: calc(100vw - 32px); max-width: 100%; border-radius: 14px; background: var(--surface); box-shadow: var(--shadow) }
  .sheet:has(.tools, .writing) > :not([data-edge]) { width: auto; background: none; box-shadow: none }
  .sheet:has(.tools, .writing) [data-status="recording"]:not([data-edge]) { flex-flow: row; justify-content: center; gap: 0; padding: 4px }
  .sheet:has(.tools, .writing) [data-status="recording"] .readout { padding: 0 8px 0 4px }
  .sheet:has(.tools, .writing) [data-status="recording"] .readout > :not(.dot), .writing h2 { display: none }
  .writing { grid-template-columns: minmax(0, 1fr) auto; gap: 4px 8px; padding: 8px 8px 4px 12px }
  .writing .heading { grid-area: 1 / 2; justify-self: end; margin-right: 4px }
  .writing .lead { grid-area: 1 / 1; align-self: center; margin: 0 }
  .writing .heading .icon { min-height: 32px }
  .writing textarea { grid-area: 2 / 1; min-height: 40px; max-height: 96px; field-sizing: content }
  .writing .actions { position: static; grid-area: 2 / 2; align-items: end; margin: 0; padding: 0 }
  .writing .actions:has(strong) { grid-area: 3 / 1 / auto / -1 }
}
@media (forced-colors: active) { .card, .bar, .notice { border: 1px solid } }
`;
