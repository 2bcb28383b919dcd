import { useLiveQuery } from "dexie-react-hooks";
import { forgetStamp, listStamps } from "../local/stamps.js";

const day = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });

export function Stamps() {
  const stamps = useLiveQuery(listStamps, [], []);
  return (
    <section>
      <h2>Stamps</h2>
      <p className="hint">The stamp tool places the one you saved last.</p>
      <ul className="stamps">
        {stamps.map(({ name, savedAt }) => (
          <li key={name}>
            <span>{name}</span>
            <time className="hint">{day.format(savedAt)}</time>
            <button aria-label={`Forget ${name}`} onClick={() => forgetStamp(name)}>
              ×
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
