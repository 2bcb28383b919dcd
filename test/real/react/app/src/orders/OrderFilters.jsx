import { STATUSES } from "../lib/statuses.js";
import { Button } from "../ui/Button.jsx";
import { Input } from "../ui/Field.jsx";
import { Select } from "../ui/Select.jsx";

const OPTIONS = [{ value: "all", label: "All statuses" }, ...STATUSES];

export function OrderFilters({ filters, onChange }) {
  function submit(event) {
    event.preventDefault();
    onChange({ q: new FormData(event.currentTarget).get("q") });
  }
  return (
    <div className="row filters">
      <form onSubmit={submit}>
        <Input key={filters.q} name="q" placeholder="Filter orders…" defaultValue={filters.q} />
      </form>
      <Select
        options={OPTIONS}
        value={filters.status ?? "all"}
        onChange={(status) => onChange({ status: status === "all" ? "" : status })}
      />
      {(filters.q || filters.status) && (
        <Button variant="ghost" onClick={() => onChange({ q: "", status: "" })}>
          Reset
        </Button>
      )}
    </div>
  );
}
