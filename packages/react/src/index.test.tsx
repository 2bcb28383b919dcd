// @vitest-environment jsdom
import { cleanup, render, renderHook, waitFor } from "@testing-library/react";
import { StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { Recorder, RecorderProvider, useRecorder } from "./index";

const widgets = () => [...document.querySelectorAll("showtell-widget")];
const launcherText = () => widgets()[0]?.shadowRoot.querySelector("button").textContent;

afterEach(() => {
  cleanup();
  vi.unstubAllEnvs();
});

test("two recorders under StrictMode show one widget, and nothing in the app's tree", async () => {
  const { container, unmount } = render(
    <StrictMode>
      <Recorder />
      <Recorder />
    </StrictMode>,
  );
  await waitFor(() => expect(launcherText()).toBe("Record"));
  expect(widgets()).toHaveLength(1);
  expect(container.innerHTML).toBe("");
  unmount();
  expect(widgets()).toEqual([]);
});

test("the widget follows its props", async () => {
  const { rerender } = render(<Recorder startLabel="Show us" />);
  await waitFor(() => expect(launcherText()).toBe("Show us"));
  rerender(<Recorder />);
  expect(launcherText()).toBe("Record");
});

test("useRecorder needs no provider, shows no widget, and keeps its commands stable", () => {
  const { result, rerender } = renderHook(() => useRecorder());
  const { start } = result.current;
  rerender();
  expect(result.current).toMatchObject({ status: "idle", elapsed: 0, start });
  expect(widgets()).toEqual([]);
});

test("in production the commands do nothing, until a provider enables them", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const inert = renderHook(() => useRecorder());
  await inert.result.current.start();
  expect(inert.result.current.status).toBe("disabled");
  expect(await inert.result.current.stop()).toBeNull();

  render(<RecorderProvider forceEnable />);
  expect(inert.result.current.status).toBe("idle");
});

test("a server render is disabled and adds no markup", () => {
  const Status = () => <p>{useRecorder().status}</p>;
  const html = renderToString(
    <RecorderProvider>
      <Recorder />
      <Status />
    </RecorderProvider>,
  );
  expect(html).toBe("<p>disabled</p>");
});
