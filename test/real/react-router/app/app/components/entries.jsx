import { useState } from "react";
import { useFetcher } from "react-router";
import { formatDuration } from "../lib/format";

function Entry({ entry }) {
  const fetcher = useFetcher();
  return (
    <tr>
      <td>{entry.task}</td>
      <td className="time">{formatDuration(entry.minutes)}</td>
      <td>
        <fetcher.Form method="post">
          <button name="entryId" value={entry.id} disabled={fetcher.state !== "idle"}>
            Delete
          </button>
        </fetcher.Form>
      </td>
    </tr>
  );
}

export function Entries({ entries }) {
  const [search, setSearch] = useState("");
  const shown = entries.filter(({ task }) => task.toLowerCase().includes(search.toLowerCase()));
  const minutes = shown.reduce((sum, entry) => sum + entry.minutes, 0);

  if (!entries.length) return <p>No time logged yet</p>;
  return (
    <>
      <p>
        <input
          placeholder="Filter tasks"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      </p>
      <table>
        <thead>
          <tr>
            <th>Task</th>
            <th>Time</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {shown.map((entry) => (
            <Entry key={entry.id} entry={entry} />
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th>Total</th>
            <td className="time">{formatDuration(minutes)}</td>
            <td />
          </tr>
        </tfoot>
      </table>
    </>
  );
}
