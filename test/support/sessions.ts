/** Builders for sessions that need no browser. Times are in seconds. */

export const source = (file, line) => ({ file, line, column: 1, confidence: "exact" });

export const element = (name, more = {}) => ({
  tag: "button",
  id: null,
  selector: `button.${name.replace(/\W/g, "").toLowerCase() || "x"}`,
  alternatives: [],
  role: "button",
  name,
  text: name,
  nearby_text: null,
  classes: [],
  box: { x: 0, y: 0, width: 80, height: 30 },
  styles: {},
  pressable: true,
  ...more,
});

export const click = (t, name, more = {}) => ({
  type: "click",
  t,
  element: element(name),
  button: "left",
  count: 1,
  page_changed: true,
  ...more,
});

export const request = (t, path, status, more = {}) => ({
  type: "network_request",
  t,
  initiator: "fetch",
  method: "GET",
  url: `http://localhost:5173${path}`,
  status,
  duration_ms: 40,
  ...more,
});

export const thrown = (t, message, more = {}) => ({
  type: "console_error",
  t,
  origin: "uncaught",
  message,
  stack: null,
  ...more,
});

export function sessionOf(events, { remarks = [], ...info } = {}) {
  return {
    events: events.toSorted((a, b) => a.t - b.t).map((event, index) => ({ id: index + 1, ...event })),
    remarks: remarks.map((remark, index) => ({ id: -1 - index, via: "typed", elements: [], ...remark })),
    info: {
      schema_version: "1.0.0",
      id: "abcdef0123456789",
      generator: { name: "showtell", version: "0.0.0" },
      title: "Checkout",
      url: "http://localhost:5173/cart",
      started_at: "2026-01-02T03:04:05.000Z",
      ended_at: "2026-01-02T03:06:05.000Z",
      duration_seconds: 120,
      browser: "Mozilla/5.0 (X11; Linux x86_64) Chrome/150.0.0.0",
      build: "development",
      viewport: { width: 1280, height: 720, device_pixel_ratio: 1 },
      frameworks: [],
      consent: {
        given_at: "2026-01-02T03:04:05.000Z",
        via: "dialog",
        screen: false,
        microphone: false,
        screenshots: false,
        typed_values: true,
      },
      media: {},
      files_present: ["REPORT.md", "session.json", "events.json", "remarks.json"],
      not_captured: [],
      ...info,
    },
  };
}
