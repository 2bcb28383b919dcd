import { Command } from "cmdk";
import { useState } from "react";
import { useNavigate } from "react-router";
import { useOrderSearch } from "../hooks/useOrderSearch.js";
import { usePanels } from "../stores/panels.js";
import { Dialog } from "../ui/Dialog.jsx";

const PAGES = [
  { name: "Orders", path: "/orders" },
  { name: "Revenue", path: "/reports/revenue" },
  { name: "Customers", path: "/reports/customers" },
  { name: "Settings", path: "/settings" },
];

export function CommandPalette({ onClose }) {
  const [text, setText] = useState("");
  const term = text.trim().toLowerCase();
  const orders = useOrderSearch(term);
  const pages = PAGES.filter(({ name }) => name.toLowerCase().startsWith(term));
  const openDrawer = usePanels((state) => state.openDrawer);
  const navigate = useNavigate();
  const closeAnd = (action) => () => {
    onClose();
    action();
  };

  return (
    <Dialog title="Search" description="Jump to a page or an order." onClose={onClose}>
      <Command shouldFilter={false}>
        <Command.Input
          className="input"
          placeholder="Type a page, customer or order…"
          value={text}
          onValueChange={setText}
        />
        <Command.List>
          <Command.Empty className="muted">No results</Command.Empty>
          {pages.length > 0 && (
            <Command.Group heading="Pages">
              {pages.map(({ name, path }) => (
                <Command.Item key={path} className="popup-item" onSelect={closeAnd(() => navigate(path))}>
                  {name}
                </Command.Item>
              ))}
            </Command.Group>
          )}
          {orders.length > 0 && (
            <Command.Group heading="Orders">
              {orders.map((order) => (
                <Command.Item
                  key={order.id}
                  value={order.id}
                  className="popup-item"
                  onSelect={closeAnd(() => openDrawer(order.id))}
                >
                  <span>
                    #{order.number} {order.customer}
                  </span>
                  <span className="muted">{order.product}</span>
                </Command.Item>
              ))}
            </Command.Group>
          )}
        </Command.List>
      </Command>
    </Dialog>
  );
}
