import { useState } from "react";
import { createRoot } from "react-dom/client";

const query = new URLSearchParams(location.search);
const ROWS = Number(query.get("rows") ?? 1000);
const range = (length) => [...Array(length).keys()];

function Row({ id }) {
  return (
    <tr>
      <td>#{id}</td>
      <td>Customer {(id * 7919) % 100_003}</td>
      <td>{((id * 37) % 9973) / 100} EUR</td>
      <td>
        <button>Open</button>
      </td>
    </tr>
  );
}

function Card() {
  const [clicks, setClicks] = useState(0);
  return (
    <div className="card" onClick={() => setClicks(clicks + 1)}>
      {range(100).map((index) => (
        <span className="chip" key={index}>
          <b>{index + clicks}</b> <i>tag</i>
        </span>
      ))}
    </div>
  );
}

function Table({ page }) {
  return (
    <table>
      <tbody key={page}>
        {range(ROWS).map((index) => (
          <Row key={index} id={page * ROWS + index} />
        ))}
      </tbody>
    </table>
  );
}

async function load() {
  for (const index of range(100)) await (await fetch(`/api/items/${index}`)).json();
}

function log() {
  for (const index of range(100)) console.log("item", { index, name: `Item ${index}` });
}

function App() {
  const [page, setPage] = useState(0);
  return (
    <>
      <nav>
        <button onClick={() => setPage(page + 1)}>Swap</button>
        <button onClick={load}>Fetch</button>
        <button onClick={log}>Log</button>
      </nav>
      <Card />
      <Table page={page} />
    </>
  );
}

createRoot(document.querySelector("#root")).render(<App />);

if (query.get("with") === "rrweb") {
  const { record } = await import("@rrweb/record");
  window.events = [];
  record({ emit: (event) => window.events.push(event) });
} else if (query.get("with") === "showtell") {
  const { mountRecorder } = await import("showtell/vanilla");
  const options = JSON.parse(query.get("options") ?? "{}");
  window.recorder = mountRecorder({
    forceEnable: true,
    onError: (error) => reportError(error),
    ...options,
  });
}
