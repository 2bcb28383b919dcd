import { formatPrice, type Product } from "../catalog/products";

export interface Line {
  product: Product;
  quantity: number;
}

export function Summary({ lines, discount }: { lines: Line[]; discount: number }) {
  const subtotal = lines.reduce((sum, line) => sum + line.product.cents, 0);
  return (
    <div>
      {discount > 0 && <p className="line quiet">Coupon: {discount * 100}% off</p>}
      <p className="line total">
        Total <strong data-testid="total">{formatPrice(subtotal * (1 - discount))}</strong>
      </p>
    </div>
  );
}
