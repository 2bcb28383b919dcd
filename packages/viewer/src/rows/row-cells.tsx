/** @jsxImportSource preact */
import { clock, type Wording } from "@showtell/analysis";
import type { VNode } from "preact";
import { Line } from "../parts/prose";
import { Marked } from "../parts/text";
import { cellsOf, type Row } from "./rows";

export function RowCells({ row, wording }: { row: Row; wording: Wording }): VNode {
  const { tag, text, verbatim, aside } = cellsOf(row, wording);
  return (
    <>
      <span class="time">{clock(row.t)}</span>
      <span class={`tag ${row.tone ?? ""}`}>{tag}</span>
      <span class="text">{verbatim ? <Marked text={text} /> : <Line text={text} />}</span>
      {row.isBeforeRecord && <span class="aside">before Record</span>}
      {aside && <span class="aside">{aside}</span>}
    </>
  );
}
