export const rounded = ({ x, y }) => ({ x: Math.round(x), y: Math.round(y) });

export const centreOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

export const flatten = (path, origin = { x: 0, y: 0 }) =>
  path.flatMap(({ x, y }) => [x - origin.x, y - origin.y]);

export function boundsOf(path) {
  const [xs, ys] = [path.map(({ x }) => x), path.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** Casts a ray from the point to the right, and counts the edges of the closed path that it meets. */
export function encloses(path, { x, y }) {
  const crossings = path.filter((from, index) => {
    const to = path[(index + 1) % path.length];
    if (from.y > y === to.y > y) return false;
    return x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
  }).length;
  return crossings % 2 === 1;
}
