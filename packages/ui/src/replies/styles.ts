export const REPLY_STYLES = `
.run { width: 560px; scroll-padding-bottom: 120px }
.run > * { min-width: 0; overflow-wrap: anywhere }
.judged { font-weight: 550 }
.comparison, .findings, .run ul, figure { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 4px }
.comparison, .findings { padding-top: 12px; border-top: 1px solid var(--line) }
.comparison { gap: 8px }
.comparison:empty, .refusal:empty { display: none }
.run q { font-size: 14px; line-height: 20px; font-weight: 550; white-space: pre-wrap }
.run ul { padding: 0; list-style: none }
.run h3, figcaption { color: var(--muted); font-size: 12px; line-height: 16px; font-weight: 550 }
.run del, .run ins { padding: 1px 5px; border-radius: 5px; background: var(--raised); text-decoration: none }
.run del, .run em { color: var(--muted) }
.run ins { font-weight: 550 }
.finding { display: flex; gap: 6px }
.finding svg { margin-top: 1px }
.inline { padding: 1px 5px; border-radius: 5px; white-space: nowrap }

.pictures { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 8px }
figure { grid-template-rows: auto 1fr }
.picture, .picture:hover, .no-picture { display: flex; align-items: center; justify-content: center; min-height: 56px; padding: 0; overflow: hidden; border: 1px solid var(--line); border-radius: 8px; background: var(--raised) }
.picture { cursor: zoom-in }
.picture:hover { border-color: var(--muted) }
.picture canvas { min-width: 0; max-width: 100%; max-height: 220px; object-fit: contain }
.pictures > .icon { display: none }
.enlarged { position: fixed; inset: 0; z-index: 1; display: flex; flex-wrap: wrap; place-content: safe center; gap: 16px; padding: 24px 16px; overflow: auto; overscroll-behavior: contain; scroll-padding: 16px; background: var(--surface) }
.enlarged figure { flex: none; max-width: max(100%, 720px) }
.enlarged .picture { cursor: zoom-out }
.enlarged canvas { max-height: none }
.enlarged > .icon { position: fixed; top: 8px; right: 16px; display: flex; background: var(--surface); box-shadow: var(--shadow) }

.actions textarea, .refusal { flex: 0 0 100% }
.actions textarea { max-height: 96px; field-sizing: content }
.run .actions { margin-top: 0; padding-top: 12px; border-top: 1px solid var(--line) }
.run .actions .plain { border-color: var(--line) }
.refusal { color: var(--alarm) }
.answered { padding: 8px 10px; border-radius: 8px; background: var(--raised) }
@media (max-width: 480px) { .run .actions button { flex: 1 } }
`;
