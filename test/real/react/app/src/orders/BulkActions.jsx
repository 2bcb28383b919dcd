import { useSetStatus } from "../hooks/orders.js";
import { STATUSES } from "../lib/statuses.js";
import { Button } from "../ui/Button.jsx";
import { Icon } from "../ui/Icon.jsx";
import { Menu, MenuItem } from "../ui/Menu.jsx";

export function BulkActions({ selection: { ids, clear } }) {
  const setStatus = useSetStatus();
  return (
    <div className="row">
      <span className="selection-count">{ids.length} selected</span>
      <Menu
        trigger={
          <Button>
            Mark as <Icon name="down" />
          </Button>
        }
      >
        {STATUSES.map(({ value, label }) => (
          <MenuItem
            key={value}
            onSelect={() => setStatus.mutate({ ids, status: value }, { onSuccess: clear })}
          >
            {label}
          </MenuItem>
        ))}
      </Menu>
      <Button variant="ghost" onClick={clear}>
        Clear
      </Button>
    </div>
  );
}
