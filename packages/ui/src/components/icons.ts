/** Strokes on a 16 by 16 grid. */
const ICONS = {
  screen: "M2 3h12v8H2zM6 14h4M8 11v3",
  microphone: "M6 4a2 2 0 0 1 4 0v3.5a2 2 0 0 1-4 0zM3.5 7.5a4.5 4.5 0 0 0 9 0M8 12v2",
  camera: "M1.5 4h9v8h-9zM10.5 7l4-2.5v7l-4-2.5",
  transcript: "M3 4h10M3 8h10M3 12h6",
  screenshots: "M2 3h12v10H2zM2 11l3.5-3.5L9 11l2-2 3 3M10.5 6h.01",
  typedValues: "M1.5 4h13v8h-13zM4.5 6.5h.01M8 6.5h.01M11.5 6.5h.01M5 9.5h6",
  appData: "M3 4c0-2.5 10-2.5 10 0S3 6.5 3 4v8c0 2.5 10 2.5 10 0V4M3 8c0 2.5 10 2.5 10 0",
  signIn: "M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2M8 9.5V11",
  lookBack: "M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.7M2.5 2.5v3.2h3.2M8 5v3l2 1.5",
  live: "M14 2L2 6.5l4.7 2.8L9.5 14zM14 2L6.7 9.3",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  resume: "M5 3v10l8-5z",
  note: "M2.5 3h11v8H8l-3 2.5V11H2.5zM5.5 7h5",
  point: "M8 3.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4",
  discard: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  error: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zM8 5v3.5M8 11h.01",
  request: "M5 13V3L2.5 5.5M11 3v10l2.5-2.5",
  close: "M4 4l8 8M12 4l-8 8",
  review: "M2 4l1.2 1.2L5.5 3M2 10.5l1.2 1.2 2.3-2.2M8 4.2h6M8 10.7h6",
  up: "M4 10l4-4 4 4",
  down: "M4 6l4 4 4-4",
  previous: "M10 4L6 8l4 4",
  next: "M6 4l4 4-4 4",
  merge: "M4 2.5v2L8 9l4-4.5v-2M8 9v5M6 12l2 2 2-2",
  done: "M3 8.5l3.5 3.5L13 4.5",
};

export type IconName = keyof typeof ICONS;
/** The path of an icon that loads only with the part that shows it. */
export type Strokes = `M${string}`;

export function icon(name: IconName | Strokes): SVGElement {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  ) as [SVGElement, SVGElement];
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name as IconName] ?? name);
  svg.append(path);
  return svg;
}
