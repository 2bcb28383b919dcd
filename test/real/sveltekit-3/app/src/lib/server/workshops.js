import { setTimeout as sleep } from "node:timers/promises";
import { error } from "@sveltejs/kit";
import { read, update } from "./db.js";

const GROUP_SIZE = 4;
const GROUP_DISCOUNT = 0.1;
/** Stands in for the round trip to the payment provider. */
const PAYMENTS_MS = 300;

export const listWorkshops = () => read().workshops;

export function getWorkshop(slug) {
  const db = read();
  const workshop = db.workshops.find((each) => each.slug === slug) ?? error(404, "No such workshop");
  return { ...workshop, bookings: db.bookings.filter((booking) => booking.workshop === slug) };
}

export async function takingsOf({ bookings }) {
  await sleep(PAYMENTS_MS);
  return bookings.reduce((sum, { cents }) => sum + cents, 0);
}

export function objectionTo({ name, seats }, { capacity, bookings }) {
  const free = capacity - bookings.reduce((sum, booking) => sum + booking.seats, 0);
  if (!name) return "Enter a name.";
  if (bookings.some((booking) => booking.name === name)) return `${name} has booked already.`;
  if (!Number.isInteger(seats) || seats < 1) return "Book at least one seat.";
  if (seats > free) return `Only ${free} seats are left.`;
}

export function book({ name, seats }, workshop) {
  const discount = seats >= GROUP_SIZE ? GROUP_DISCOUNT : 0;
  const cents = Math.round(seats * workshop.cents * (1 - discount));
  update(({ bookings }) =>
    bookings.push({ id: (bookings.at(-1)?.id ?? 0) + 1, workshop: workshop.slug, name, seats, cents }),
  );
}

export function cancel(id) {
  update(({ bookings }) => {
    const index = bookings.findIndex((booking) => booking.id === id);
    if (index < 0) error(404, "No such booking");
    bookings.splice(index, 1);
  });
}
