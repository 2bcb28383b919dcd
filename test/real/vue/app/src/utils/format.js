const dayFormat = new Intl.DateTimeFormat("zh-CN", { dateStyle: "long" });
const timeFormat = new Intl.DateTimeFormat("zh-CN", { dateStyle: "short", timeStyle: "medium" });
const relativeFormat = new Intl.RelativeTimeFormat("zh-CN");
const moneyFormat = new Intl.NumberFormat("zh-CN", { style: "currency", currency: "CNY" });
const UNITS = Object.entries({ year: 31_536_000, month: 2_592_000, day: 86_400, hour: 3600, minute: 60 });

export function formatDay(day) {
  if (!day) return "—";
  return dayFormat.format(new Date(`${day}T00:00:00`));
}

export const formatTime = (time) => timeFormat.format(new Date(time));
export const formatMoney = (amount) => moneyFormat.format(amount);

export function formatAgo(time, now) {
  const seconds = (now - new Date(time)) / 1000;
  for (const [unit, length] of UNITS) {
    if (seconds >= length) return relativeFormat.format(-Math.floor(seconds / length), unit);
  }
  return "刚刚";
}
