import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FILE = "data/timesheet.json";

const SEED = {
  projects: [
    { id: 1, name: "Harbor website", centsPerHour: 9000 },
    { id: 2, name: "Museum kiosk", centsPerHour: 12000 },
  ],
  entries: [
    { id: 1, projectId: 1, task: "Wireframes", minutes: 150 },
    { id: 2, projectId: 1, task: "Client call", minutes: 45 },
    { id: 3, projectId: 2, task: "Site visit", minutes: 120 },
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
