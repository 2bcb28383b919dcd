import { Link } from "react-router";
import { useCustomers } from "../hooks/catalog.js";
import { formatMoney } from "../lib/format.js";
import { Button } from "../ui/Button.jsx";
import { Loading } from "../ui/Loading.jsx";
import { Table } from "../ui/Table.jsx";

const COLUMNS = [
  { key: "name", title: "Customer" },
  { key: "city", title: "City" },
  { key: "orders", title: "Billed orders", align: "right" },
  { key: "total", title: "Spent", align: "right", render: (customer) => formatMoney(customer.totalCents) },
  {
    key: "actions",
    align: "right",
    render: ({ name }) => (
      <Button asChild variant="ghost" size="small">
        <Link to={`/orders?${new URLSearchParams({ q: name })}`}>See orders</Link>
      </Button>
    ),
  },
];

export function CustomersPage() {
  const { data, error } = useCustomers();
  if (!data) return <Loading error={error} />;
  return (
    <>
      <h1>Customers</h1>
      <div className="card">
        <Table columns={COLUMNS} rows={data} />
      </div>
    </>
  );
}
