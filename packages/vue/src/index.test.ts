// @vitest-environment jsdom
import { getStore } from "../../core/src/boot/store";
import { afterEach, expect, test, vi } from "vitest";
import { createApp, h, nextTick, reactive } from "vue";
import { Recorder } from "./index";

const launcher = () => document.querySelector("showtell-widget")?.shadowRoot.querySelector("button");

let app;
async function show(render) {
  app = createApp({ render });
  app.mount(document.createElement("div"));
  await vi.waitFor(() => expect(launcher()).toBeTruthy(), 30_000);
}
afterEach(() => app.unmount());

test("a bare flag is true, an absent one is unset, and empty text stays empty", async () => {
  await show(() =>
    h(Recorder, { "force-enable": "", "force-enable-param": "debug", "consent-description": "" }),
  );
  expect(getStore().options).toEqual({
    forceEnable: true,
    forceEnableParam: "debug",
    consentDescription: "",
  });
});

test("it follows the first attribute that it is given, and changes inside one", async () => {
  const props = reactive({});
  await show(() => h(Recorder, { ...props }));
  props.labels = { record: "Show us" };
  await nextTick();
  expect(launcher().textContent).toBe("Show us");
  props.labels.record = "Tell us";
  await nextTick();
  expect(launcher().textContent).toBe("Tell us");
});

test("a wrapper and its parent both hear an event", async () => {
  const [inner, outer] = [vi.fn(), vi.fn()];
  const Wrapper = { render: () => h(Recorder, { onError: inner }) };
  await show(() => h(Wrapper, { onError: outer }));
  const fault = new Error("full");
  getStore().fault(fault);
  expect([inner.mock.calls, outer.mock.calls]).toEqual([[[fault]], [[fault]]]);
});
