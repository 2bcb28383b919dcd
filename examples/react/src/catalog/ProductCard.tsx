import { Picture } from "./Picture";
import { formatPrice, type Product } from "./products";
import { Reviews } from "./Reviews";
import { StockBadge } from "./StockBadge";

export function ProductCard({ product, onAdd }: { product: Product; onAdd(): void }) {
  return (
    <article className="panel" aria-label={product.name}>
      <Picture product={product} />
      <h2>{product.name}</h2>
      <p className="line">
        {formatPrice(product.cents)}
        <StockBadge stock={product.stock} />
      </p>
      <button className="primary" onClick={onAdd}>
        Add to cart
      </button>
      <Reviews productId={product.id} />
    </article>
  );
}
