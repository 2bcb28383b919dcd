const card = { width: 140, height: 90 };

export const seed = () => ({
  sessions: [],
  seq: 0,
  title: "Spring planning",
  shapes: [
    { id: "roadmap", z: 1, kind: "rect", name: "Roadmap", x: 80, y: 120, ...card, fill: "#93c5fd" },
    { id: "budget", z: 2, kind: "ellipse", name: "Budget", x: 320, y: 120, ...card, fill: "#86efac" },
    { id: "launch", z: 3, kind: "rect", name: "Launch", x: 560, y: 120, ...card, fill: "#fca5a5" },
    {
      id: "ideas",
      z: 4,
      kind: "note",
      name: "Ideas",
      x: 80,
      y: 360,
      width: 110,
      height: 110,
      fill: "#fef08a",
    },
    {
      id: "zigzag",
      z: 5,
      kind: "stroke",
      name: "Zigzag",
      x: 260,
      y: 400,
      width: 120,
      height: 40,
      points: [0, 40, 30, 0, 60, 40, 90, 0, 120, 40],
    },
  ],
});
