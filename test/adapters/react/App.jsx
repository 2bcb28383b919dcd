import { Recorder, useRecorder } from "showtell/react";
import { hear } from "../shared.js";

function Controls({ options }) {
  const { status, start, pause, stop } = useRecorder(options);
  return (
    <p>
      <output>{status}</output>
      <button onClick={() => start({ screen: false, microphone: false, screenshots: false })}>Begin</button>
      <button onClick={pause}>Hold</button>
      <button onClick={stop}>Finish</button>
    </p>
  );
}

export function App({ recorders, options, headless }) {
  return (
    <main>
      <h1>Edition 1</h1>
      {headless && <Controls options={headless} />}
      {Array.from({ length: recorders }, (_, index) => (
        <Recorder
          key={index}
          forceEnableParam
          {...options}
          onClick={hear("click")}
          onStatusChange={hear("status")}
          onSessionComplete={hear("complete")}
        />
      ))}
    </main>
  );
}
