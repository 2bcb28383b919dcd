import { useRevenue } from "../hooks/catalog.js";
import { formatMoney } from "../lib/format.js";
import { Loading } from "../ui/Loading.jsx";
import { Table } from "../ui/Table.jsx";

const COLUMNS = [
  { key: "name", title: "Product" },
  { key: "price", title: "Unit price", align: "right", render: (product) => formatMoney(product.priceCents) },
  { key: "orders", title: "Billed orders", align: "right" },
  { key: "total", title: "Revenue", align: "right", render: (product) => formatMoney(product.totalCents) },
];

function Stat({ label, children }) {
  return (
    <div className="card stat">
      <span className="muted">{label}</span>
      <strong>{children}</strong>
    </div>
  );
}

export function RevenuePage() {
  const { data, error } = useRevenue();
  if (!data) return <Loading error={error} />;
  return (
    <>
      <h1>Revenue</h1>
      <div className="row">
        <Stat label="Total revenue">{formatMoney(data.totalCents)}</Stat>
        <Stat label="Billed orders">{data.orders}</Stat>
        <Stat label="Average order">{formatMoney(data.totalCents / (data.orders || 1))}</Stat>
      </div>
      <div className="card">
        <Table columns={COLUMNS} rows={data.products} />
      </div>
    </>
  );
}
