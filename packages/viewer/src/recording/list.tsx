/** @jsxImportSource preact */
import type { Wording } from "@showtell/analysis";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { RowCells } from "../rows/row-cells";
import type { Row } from "../rows/rows";

/** The same as the height of `.row`. */
const ROW_PIXELS = 36;
const SPARE_ROWS = 6;

interface ListProps {
  rows: Row[];
  wording: Wording;
  selected: number;
  /** The last row that has happened; those after it are dimmed. */
  reached: number;
  /** The row to keep in view. */
  followed: number;
  select(row: Row): void;
}

/** Only the rows in view are in the DOM. */
export function List({ rows, wording, selected, reached, followed, select }: ListProps): VNode {
  const element = useRef<HTMLDivElement>(null);
  const [[first, end], setRange] = useState([0, 0]);

  function measure(): void {
    const { scrollTop, clientHeight } = element.current!;
    setRange([
      Math.max(0, Math.floor(scrollTop / ROW_PIXELS) - SPARE_ROWS),
      Math.ceil((scrollTop + clientHeight) / ROW_PIXELS) + SPARE_ROWS,
    ]);
  }

  function reveal(): void {
    const list = element.current!;
    const top = Math.max(0, followed) * ROW_PIXELS;
    if (top < list.scrollTop || top + ROW_PIXELS > list.scrollTop + list.clientHeight)
      list.scrollTop = top - list.clientHeight / 2;
    measure();
  }

  useLayoutEffect(() => {
    reveal();
    const observer = new ResizeObserver(reveal);
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, [rows, followed]);

  return (
    <div
      ref={element}
      class="list"
      role="listbox"
      tabIndex={0}
      aria-label="Rows"
      aria-activedescendant={selected >= first && selected < end ? `row-${selected}` : undefined}
      onScroll={measure}
    >
      <div style={{ height: `${rows.length * ROW_PIXELS}px` }}>
        {rows.slice(first, end).map((row, offset) => {
          const index = first + offset;
          return (
            <div
              key={index}
              id={`row-${index}`}
              class={`row cells ${index === reached ? "now" : index > reached ? "later" : ""}`}
              role="option"
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              aria-selected={index === selected}
              style={{ top: `${index * ROW_PIXELS}px` }}
              onClick={() => select(row)}
            >
              <RowCells row={row} wording={wording} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
