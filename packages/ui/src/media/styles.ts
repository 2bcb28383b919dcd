export const MEDIA_STYLES = `
.device { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 0 12px 10px 38px }
.device ~ .choice { border-top: 1px solid var(--line) }
.device div { display: flex; gap: 6px }
.device select { flex: 1; min-width: 0; height: 30px; padding: 0 6px; border: 1px solid var(--line); border-radius: 8px; background: var(--surface); color: inherit; font: inherit; font-size: 12px; text-overflow: ellipsis }
.device button { min-height: 30px; border-color: var(--line); font-size: 12px }
.device small { color: var(--caution) }
.device small:empty { margin-top: -6px }
.choice:has(:disabled) { cursor: default }
.mirror { display: block; width: 160px; height: 120px; border-radius: 10px; background: #0d0e10; object-fit: contain; scale: -1 1 }
.preview { position: relative; display: flex; overflow: hidden; border-radius: 10px; background: var(--surface); box-shadow: var(--shadow) }
.preview .mirror:not([hidden]) + button { position: absolute; top: 4px; right: 4px; width: 24px; min-height: 24px; background: #000a; color: #fff }
@media (max-width: 480px) {
  .device select { height: 40px; font-size: 16px }
  .preview .mirror { width: 120px; height: 90px }
}
`;
