/** @jsxImportSource preact */
import type { Comparison } from "@showtell/format";
import type { VNode } from "preact";
import { Picture } from "../parts/picture";
import { Some } from "../parts/some";
import { LongText } from "../parts/text";

interface ComparisonProps {
  comparison: Comparison;
  urlOf(picture: string): string;
}

export function ComparisonView({ comparison, urlOf }: ComparisonProps): VNode {
  const { note, before, after, changes } = comparison;
  return (
    <div class="stack">
      <h3 class="note">{note ? `“${note}”` : "The page"}</h3>
      {(before ?? after) && (
        <div class="pair">
          <Side name="Before" url={before && urlOf(before)} />
          <Side name="After" url={after && urlOf(after)} />
        </div>
      )}
      {changes.length ? (
        <div class="changes" role="group" aria-label="What changed">
          <Some of={changes}>
            {(change) => (
              <p>
                <span class="muted">{change.what}</span>
                <span>
                  <del>
                    <Value text={change.before} />
                  </del>
                  {" → "}
                  <ins>
                    <Value text={change.after} />
                  </ins>
                </span>
              </p>
            )}
          </Some>
        </div>
      ) : (
        <p class="muted">No change was found here.</p>
      )}
    </div>
  );
}

function Side({ name, url }: { name: string; url: string | undefined }): VNode {
  return (
    <figure>
      <figcaption>{name}</figcaption>
      {url ? <Picture url={url} alt={`${name} the change`} /> : <p class="picture muted">No picture</p>}
    </figure>
  );
}

function Value({ text }: { text: string | null }): VNode {
  return text ? <LongText text={text} /> : <i>{text === null ? "not there" : "empty"}</i>;
}
