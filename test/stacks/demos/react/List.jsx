import { useState } from "react";

function Row({ number }) {
  return (
    <li>
      <b>Row {number}</b>
    </li>
  );
}

export function List() {
  const [length, setLength] = useState(0);
  return (
    <div>
      <button onClick={() => setLength(15000)}>Fill</button>
      <ul>
        {Array.from({ length }, (_, index) => (
          <Row key={index} number={index + 1} />
        ))}
      </ul>
    </div>
  );
}
