export const cx = (...names) => names.filter(Boolean).join(" ");
