import { useOrder } from "../hooks/orders.js";
import { formatDay, formatMoney } from "../lib/format.js";
import { usePanels } from "../stores/panels.js";
import { Drawer } from "../ui/Dialog.jsx";
import { Loading } from "../ui/Loading.jsx";
import { Tab, TabList, TabPanel, Tabs } from "../ui/Tabs.jsx";
import { TimeAgo } from "../ui/TimeAgo.jsx";
import { Comments } from "./Comments.jsx";
import { StatusBadge } from "./StatusBadge.jsx";

function Details({ order }) {
  return (
    <dl className="details">
      <dt>Status</dt>
      <dd>
        <StatusBadge status={order.status} />
      </dd>
      <dt>Reference</dt>
      <dd>{order.reference || "None"}</dd>
      <dt>Items</dt>
      <dd>
        {order.quantity} × {order.product}
      </dd>
      <dt>Total</dt>
      <dd>{formatMoney(order.totalCents)}</dd>
      <dt>Delivery</dt>
      <dd>{formatDay(order.deliveryDate)}</dd>
      <dt>Shipping</dt>
      <dd>{order.express ? "Express" : "Standard"}</dd>
      <dt>Placed</dt>
      <dd>
        <TimeAgo time={order.createdAt} />
      </dd>
    </dl>
  );
}

export function OrderDrawer({ id }) {
  const closeDrawer = usePanels((state) => state.closeDrawer);
  const { data: order, error } = useOrder(id);
  return (
    <Drawer
      title={order ? `Order #${order.number}` : "Order"}
      description={order?.customer}
      onClose={closeDrawer}
    >
      <Tabs defaultValue="details">
        <TabList>
          <Tab value="details">Details</Tab>
          <Tab value="comments">Comments</Tab>
        </TabList>
        <TabPanel value="details">{order ? <Details order={order} /> : <Loading error={error} />}</TabPanel>
        <TabPanel value="comments">
          <Comments orderId={id} />
        </TabPanel>
      </Tabs>
    </Drawer>
  );
}
