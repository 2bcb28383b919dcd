import { formatDay, formatMoney } from "../lib/format.js";
import { usePanels } from "../stores/panels.js";
import { Button } from "../ui/Button.jsx";
import { Checkbox } from "../ui/Checkbox.jsx";
import { Icon } from "../ui/Icon.jsx";
import { Table } from "../ui/Table.jsx";
import { Tooltip } from "../ui/Tooltip.jsx";
import { StatusBadge } from "./StatusBadge.jsx";

function RowActions({ order }) {
  const { openDrawer, openEditor, askToDelete } = usePanels.getState();
  return (
    <>
      <Button variant="ghost" size="small" onClick={() => openDrawer(order.id)}>
        View
      </Button>
      <Button variant="ghost" size="small" onClick={() => openEditor(order)}>
        Edit
      </Button>
      <Tooltip text="Delete this order">
        <Button variant="ghost" size="small" aria-label="Delete" onClick={() => askToDelete(order)}>
          <Icon name="trash" />
        </Button>
      </Tooltip>
    </>
  );
}

export function OrdersTable({ orders, selection }) {
  const columns = [
    {
      key: "select",
      render: ({ id }) => (
        <Checkbox
          aria-label="Select row"
          checked={selection.ids.includes(id)}
          onCheckedChange={() => selection.toggle(id)}
        />
      ),
    },
    { key: "number", title: "Order", render: (order) => <strong>#{order.number}</strong> },
    { key: "reference", title: "Reference" },
    { key: "customer", title: "Customer" },
    { key: "product", title: "Items", render: (order) => `${order.quantity} × ${order.product}` },
    { key: "status", title: "Status", render: (order) => <StatusBadge status={order.status} /> },
    { key: "delivery", title: "Delivery", render: (order) => formatDay(order.deliveryDate) },
    { key: "total", title: "Total", align: "right", render: (order) => formatMoney(order.totalCents) },
    { key: "actions", align: "right", render: (order) => <RowActions order={order} /> },
  ];
  return <Table columns={columns} rows={orders} empty="No orders match these filters" />;
}
