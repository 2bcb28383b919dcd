// The API speaks of calendar days, as YYYY-MM-DD.

export function parseDay(day) {
  return new Date(`${day}T00:00:00`);
}

export function toDay(date) {
  const parts = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  return parts.map((part) => String(part).padStart(2, "0")).join("-");
}
