import { useDeleteOrder, useOrders } from "../hooks/orders.js";
import { useOrderFilters } from "../hooks/useOrderFilters.js";
import { useSelection } from "../hooks/useSelection.js";
import { BulkActions } from "../orders/BulkActions.jsx";
import { OrderEditor } from "../orders/OrderEditor.jsx";
import { OrderFilters } from "../orders/OrderFilters.jsx";
import { OrdersTable } from "../orders/OrdersTable.jsx";
import { usePanels } from "../stores/panels.js";
import { Button } from "../ui/Button.jsx";
import { Confirm } from "../ui/Confirm.jsx";
import { Loading } from "../ui/Loading.jsx";
import { Pager } from "../ui/Pager.jsx";
import { TimeAgo } from "../ui/TimeAgo.jsx";

export function OrdersPage() {
  const [filters, setFilters] = useOrderFilters();
  const { data, error, dataUpdatedAt } = useOrders(filters);
  const { editing, draft, deleting, openEditor, discardDraft, closeConfirm } = usePanels();
  const selection = useSelection();
  const remove = useDeleteOrder();

  return (
    <>
      <div className="spread">
        <div>
          <h1>Orders</h1>
          <p className="muted">Updated {dataUpdatedAt ? <TimeAgo time={dataUpdatedAt} /> : "…"}</p>
        </div>
        <Button variant="primary" onClick={() => openEditor()}>
          New order
        </Button>
      </div>
      {draft && (
        <div className="banner row">
          <span>You have an unsaved draft.</span>
          <Button size="small" onClick={() => openEditor(draft)}>
            Continue
          </Button>
          <Button size="small" variant="ghost" onClick={discardDraft}>
            Discard
          </Button>
        </div>
      )}
      <div className="spread">
        <OrderFilters filters={filters} onChange={setFilters} />
        {selection.ids.length > 0 && <BulkActions selection={selection} />}
      </div>
      {data ? (
        <div className="card">
          <OrdersTable orders={data.items} selection={selection} />
          <Pager
            page={data.page}
            pageSize={data.pageSize}
            total={data.total}
            noun="order"
            onChange={(page) => setFilters({ page })}
          />
        </div>
      ) : (
        <Loading error={error} />
      )}
      {editing && <OrderEditor order={editing} />}
      {deleting && (
        <Confirm
          title={`Delete order #${deleting.number}?`}
          action="Delete order"
          onConfirm={() => remove.mutate(deleting)}
          onClose={closeConfirm}
        >
          The order for {deleting.customer} will be removed from all lists and reports.
        </Confirm>
      )}
    </>
  );
}
