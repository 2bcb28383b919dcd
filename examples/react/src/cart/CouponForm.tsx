import { useState, type FormEvent } from "react";
import { discountFor } from "./coupon";

export function CouponForm({ onDiscount }: { onDiscount(discount: number): void }) {
  const [code, setCode] = useState("");
  const [failed, setFailed] = useState(false);

  async function apply(event: FormEvent) {
    event.preventDefault();
    setFailed(false);
    try {
      onDiscount(await discountFor(code));
    } catch (error) {
      setFailed(true);
      throw error;
    }
  }

  return (
    <form className="coupon" onSubmit={apply}>
      <label>
        Coupon code
        <input name="coupon" value={code} onChange={(event) => setCode(event.target.value)} />
      </label>
      <button>Apply</button>
      {failed && <p role="alert">Something went wrong</p>}
    </form>
  );
}
