import { setTimeout as sleep } from "node:timers/promises";
import { data } from "react-router";
import { read, update } from "./db.server";

/** Stands in for the round trip to the billing service. */
const BILLING_MS = 300;

function withEntries(project, db) {
  const entries = db.entries.filter(({ projectId }) => projectId === project.id);
  const minutes = entries.map((entry) => entry.minutes).reduce((sum, each) => sum + each, 0);
  return { ...project, entries, minutes };
}

export function listProjects() {
  const db = read();
  return db.projects.map((project) => withEntries(project, db));
}

export function getProject(id) {
  const db = read();
  const project = db.projects.find((each) => each.id === Number(id));
  if (!project) throw data("No such project", { status: 404 });
  return withEntries(project, db);
}

export async function unbilledCents({ minutes, centsPerHour }) {
  await sleep(BILLING_MS);
  return Math.round((minutes / 60) * centsPerHour);
}

/** Takes "1:30" or "1.5". */
export function parseDuration(text) {
  const [hours, minutes = 0] = text.split(":").map(Number);
  return Math.round(hours * 60 + minutes);
}

export function addEntry(entry) {
  update(({ entries }) => entries.push({ id: (entries.at(-1)?.id ?? 0) + 1, ...entry }));
}

export function deleteEntry(id) {
  update((db) => {
    if (!db.entries.some((entry) => entry.id === id)) throw data("No such entry", { status: 404 });
    db.entries = db.entries.filter((entry) => entry.id !== id);
  });
}
