import { ProductCard } from "./ProductCard";
import { PRODUCTS } from "./products";

export function Catalog({ onAdd }: { onAdd(id: string): void }) {
  return (
    <>
      <h1>Small-batch stoneware</h1>
      <div className="products">
        {PRODUCTS.map((product) => (
          <ProductCard key={product.id} product={product} onAdd={() => onAdd(product.id)} />
        ))}
      </div>
    </>
  );
}
