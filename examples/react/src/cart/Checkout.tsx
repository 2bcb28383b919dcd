import { useState, type FormEvent } from "react";
import { placeOrder } from "./api";

export function Checkout() {
  const [order, setOrder] = useState<{ number: string } | null>();

  async function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    setOrder(await placeOrder(Object.fromEntries(new FormData(event.currentTarget))));
  }

  return (
    <form className="panel" onSubmit={submit}>
      <h2>Checkout</h2>
      <label>
        Email
        <input name="email" type="email" />
      </label>
      <label>
        Card number
        <input name="card" autoComplete="cc-number" placeholder="4242 4242 4242 4242" />
      </label>
      <label>
        Shipping
        <select name="shipping">
          <option value="standard">Standard, 5 days</option>
          <option value="express">Express, next day</option>
        </select>
      </label>
      <button className="primary">Place order</button>
      {order && <p role="status">Thank you. Your order is {order.number}.</p>}
      {order === null && <p role="alert">We could not place your order</p>}
    </form>
  );
}
