function compare(a, b) {
  if (typeof a === "number") return a - b;
  return String(a).localeCompare(String(b), "zh-CN");
}

/** Filters, sorts and cuts out the page that the query asks for. */
export function pageOf(rows, matches, { sort, order, page = 1, size = 10 }) {
  const found = rows.filter(matches);
  const direction = order === "descending" ? -1 : 1;
  if (sort) found.sort((a, b) => direction * compare(a[sort], b[sort]));
  const list = found.slice((page - 1) * size, page * size);
  return { list, total: found.length };
}
