import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FILE = "data/workshops.json";

const SEED = {
  workshops: [
    { slug: "pottery", title: "Wheel pottery", capacity: 10, cents: 4500 },
    { slug: "linocut", title: "Linocut printing", capacity: 8, cents: 3000 },
  ],
  bookings: [
    { id: 1, workshop: "pottery", name: "Grace Hopper", seats: 2, cents: 9000 },
    { id: 2, workshop: "pottery", name: "Alan Turing", seats: 3, cents: 13500 },
    { id: 3, workshop: "linocut", name: "Edith Clarke", seats: 1, cents: 3000 },
  ],
};

function save(db) {
  mkdirSync("data", { recursive: true });
  writeFileSync(FILE, JSON.stringify(db, null, 2));
}

export function read() {
  if (!existsSync(FILE)) save(SEED);
  return JSON.parse(readFileSync(FILE, "utf8"));
}

export function update(change) {
  const db = read();
  change(db);
  save(db);
}
