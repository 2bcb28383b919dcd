import { click, element, request, sessionOf, source, thrown } from "../support/sessions";

const PAGES = ["Cart", "Catalog", "Orders", "Account", "Reviews", "Search", "Admin"];
const CONTROLS = ["Apply", "Remove", "Add to cart", "Next page", "Save", "Details", "Sort", "Filter"];
const REMARKS = [
  "this button is too small, make it bigger",
  "I can barely read this",
  "the coupon total is wrong",
  "remove the border and add a bit more padding",
];
const STYLES = {
  display: "inline-block",
  width: "86.5px",
  height: "36px",
  padding: "8px 14px",
  "box-sizing": "border-box",
  color: "rgb(255, 255, 255)",
  "background-color": "rgb(37, 99, 235)",
  "border-radius": "6px",
  "font-family": "system-ui, sans-serif",
  "font-size": "15px",
  "font-weight": "600",
  "text-align": "center",
  cursor: "pointer",
};
const EVENTS_PER_STEP = 25;
const SECONDS_PER_STEP = 6;

const pick = (list, index) => list[index % list.length];
const round = (t) => Math.round(t * 1000) / 1000;

function control(name, page, index) {
  return element(name, {
    selector: `li:nth-child(${1 + (index % 40)}) > button.primary`,
    alternatives: [
      { by: "role", value: "button", name },
      { by: "text", value: name },
    ],
    nearby_text: `Morning mug, ${index % 9} in stock, $${index % 90}.00`,
    classes: ["primary"],
    box: { x: 412.5, y: 120 + (index % 500), width: 86.5, height: 36 },
    styles: STYLES,
    components: ["App", page, `${page}Row`],
    source: source(`src/${page}.tsx`, 10 + (index % 60)),
  });
}

/** An action and the 24 events after it. One step in 20 has a failed request, and one in 30 an error. */
function eventsOfStep(step, index) {
  const t = step * SECONDS_PER_STEP + 1;
  const page = pick(PAGES, index >> 2);
  const [path, from] = [`/${page.toLowerCase()}`, source(`src/${page}.tsx`, 72)];
  const name = pick(CONTROLS, index);
  const target = control(name, page, index);
  const events = [
    index % 5 === 4
      ? { type: "input", t, element: target, value: `café ${index}`, end_t: t + 1 }
      : click(t, name, { element: target, position: { x: 450, y: 140 }, page_changed: index % 50 !== 7 }),
  ];
  const next = () => round(t + events.length * 0.113);
  if (index % 4 === 0)
    events.push({
      type: "navigation",
      t: next(),
      kind: "push",
      from: "http://localhost:5173/",
      to: `http://localhost:5173${path}/${index}`,
    });
  if (index % 20 === 3)
    events.push(
      request(next(), `/api${path}/coupon`, 500, { source: from, response_body: '{"error":"Out of stock"}' }),
    );
  if (index % 30 === 11) {
    const frames = [from, target.source].map((place) => ({ ...place, function: "applyCoupon" }));
    const stack = frames.map(({ file, line }) => `at applyCoupon (${file}:${line}:1)`).join("\n");
    events.push(thrown(next(), "TypeError: coupon is undefined", { source: from, frames, stack }));
  }
  while (events.length < EVENTS_PER_STEP) {
    const item = (index * 31 + events.length) % 997;
    events.push(
      events.length % 2
        ? request(next(), `/api${path}/${item}`, 200, { source: from, duration_ms: 20 + (item % 200) })
        : { type: "console", t: next(), level: "log", message: `Loaded item ${item}`, source: from },
    );
  }
  return events;
}

/** A busy session, of 250 events and a remark a minute. Each `seed` gives another. */
export function sampleSession(eventCount, seed = 0) {
  const steps = [...Array(eventCount / EVENTS_PER_STEP).keys()];
  const start = Date.UTC(2026, 0, 2) + seed * 600_000;
  const seconds = steps.length * SECONDS_PER_STEP;
  return sessionOf(
    steps.flatMap((step) => eventsOfStep(step, seed * 13 + step)),
    {
      id: (Math.imul(seed + 1, 2654435761) >>> 0).toString(16).padStart(8, "0").repeat(2),
      started_at: new Date(start).toISOString(),
      ended_at: new Date(start + seconds * 1000).toISOString(),
      duration_seconds: seconds,
      remarks: steps
        .filter((step) => step % 10 === 3)
        .map((step) => ({
          t: step * SECONDS_PER_STEP + 5,
          text: pick(REMARKS, seed + Math.floor(step / 10)),
          elements: [control("Apply", "Cart", step)],
        })),
    },
  );
}
