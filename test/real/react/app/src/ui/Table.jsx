import { cx } from "../lib/cx.js";
import { usePreferences } from "../stores/preferences.js";

export function Table({ columns, rows, empty = "Nothing to show" }) {
  const compact = usePreferences((state) => state.compact);
  return (
    <table className={cx("table", compact && "table-compact")}>
      <thead>
        <tr>
          {columns.map(({ key, title, align }) => (
            <th key={key} className={align}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id}>
            {columns.map(({ key, render, align }) => (
              <td key={key} className={align}>
                {render ? render(row) : row[key]}
              </td>
            ))}
          </tr>
        ))}
        {rows.length === 0 && (
          <tr>
            <td className="muted" colSpan={columns.length}>
              {empty}
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
