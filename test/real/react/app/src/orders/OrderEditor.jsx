import { useCustomers, useProducts } from "../hooks/catalog.js";
import { useSaveOrder } from "../hooks/orders.js";
import { STATUSES } from "../lib/statuses.js";
import { usePanels } from "../stores/panels.js";
import { Button } from "../ui/Button.jsx";
import { Checkbox } from "../ui/Checkbox.jsx";
import { DatePicker } from "../ui/DatePicker.jsx";
import { Dialog, DialogClose } from "../ui/Dialog.jsx";
import { Field, Input } from "../ui/Field.jsx";
import { Select } from "../ui/Select.jsx";

const toOptions = (records = []) => records.map(({ id, name }) => ({ value: id, label: name }));

export function OrderEditor({ order }) {
  const { changeField, dismissEditor } = usePanels();
  const customers = useCustomers();
  const products = useProducts();
  const save = useSaveOrder();
  const picked = (name) => ({ value: order[name], onChange: (value) => changeField(name, value) });
  const typed = (name) => ({
    value: order[name],
    onChange: (event) => changeField(name, event.target.value),
  });

  function submit(event) {
    event.preventDefault();
    save.mutate(order);
  }

  return (
    <Dialog
      title={order.id ? `Edit order #${order.number}` : "New order"}
      description="The total follows from the product and the quantity."
      onClose={dismissEditor}
    >
      <form onSubmit={submit}>
        <div className="form-grid">
          <Field label="Reference">
            <Input placeholder="PO-0000" {...typed("reference")} />
          </Field>
          <Field label="Customer">
            <Select
              placeholder="Choose a customer"
              options={toOptions(customers.data)}
              {...picked("customerId")}
            />
          </Field>
          <Field label="Product">
            <Select
              placeholder="Choose a product"
              options={toOptions(products.data)}
              {...picked("productId")}
            />
          </Field>
          <Field label="Quantity">
            <Input type="number" min="1" required {...typed("quantity")} />
          </Field>
          <Field label="Delivery date">
            <DatePicker {...picked("deliveryDate")} />
          </Field>
          <Field label="Status">
            <Select options={STATUSES} {...picked("status")} />
          </Field>
          <label className="row">
            <Checkbox
              checked={order.express}
              onCheckedChange={(checked) => changeField("express", checked)}
            />
            Express shipping
          </label>
        </div>
        <div className="actions">
          <DialogClose asChild>
            <Button>Cancel</Button>
          </DialogClose>
          <Button type="submit" variant="primary" disabled={save.isPending}>
            {order.id ? "Save changes" : "Create order"}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
