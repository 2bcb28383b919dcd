import type { Product } from "./products";

export function Picture({ product }: { product: Product }) {
  return (
    <svg className="picture" viewBox="0 0 100 100" aria-hidden="true">
      <path d={product.outline} fill={product.glaze} fillRule="evenodd" />
    </svg>
  );
}
