export const LIVE_STYLES = `
.answers { display: contents }
.answer { border-radius: 12px; background: var(--surface); box-shadow: var(--shadow); pointer-events: auto }
.answer section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px; width: 280px; max-width: calc(100vw - 32px); max-height: 50dvh; padding: 8px 12px 10px; overflow: auto }
.answer > button { border-radius: inherit; color: var(--caution); white-space: nowrap }
.answer.at-pin { position: fixed; z-index: -1 }
.answer strong { flex: 1 }
.answer .heading .icon { margin: -6px -10px -6px 0 }
.answer[data-status="done"] strong { color: var(--good) }
.answer[data-status="question"] strong { color: var(--caution) }
.ask { display: flex; gap: 6px; margin-top: 4px }
.ask textarea { flex: 1; min-width: 0; padding-block: 6px }
`;
