import { useState } from "react";
import { Picture } from "../catalog/Picture";
import { formatPrice, PRODUCTS } from "../catalog/products";
import { Checkout } from "./Checkout";
import { CouponForm } from "./CouponForm";
import { Summary } from "./Summary";
import { Toolbar } from "./Toolbar";

interface Props {
  quantities: Record<string, number>;
  onQuantity(id: string, quantity: number): void;
}

export function CartPage({ quantities, onQuantity }: Props) {
  const [discount, setDiscount] = useState(0);
  const lines = PRODUCTS.map((product) => ({ product, quantity: quantities[product.id] ?? 0 })).filter(
    ({ quantity }) => quantity > 0,
  );

  return (
    <>
      <Toolbar />
      <div className="cart">
        <section className="panel">
          {lines.map(({ product, quantity }) => (
            <div className="item" key={product.id}>
              <Picture product={product} />
              <span className="name">{product.name}</span>
              <button
                aria-label={`Fewer: ${product.name}`}
                onClick={() => onQuantity(product.id, quantity - 1)}
              >
                −
              </button>
              {quantity}
              <button
                aria-label={`More: ${product.name}`}
                onClick={() => onQuantity(product.id, quantity + 1)}
              >
                +
              </button>
              <span className="price">{formatPrice(product.cents * quantity)}</span>
            </div>
          ))}
          <CouponForm onDiscount={setDiscount} />
          <Summary lines={lines} discount={discount} />
        </section>
        <Checkout />
      </div>
    </>
  );
}
