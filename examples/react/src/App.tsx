import { useState } from "react";
import { CartPage } from "./cart/CartPage";
import { Catalog } from "./catalog/Catalog";
import { Link, usePath } from "./router";

export function App() {
  const path = usePath();
  const [quantities, setQuantities] = useState<Record<string, number>>({ mug: 1, bowl: 1 });
  const setQuantity = (id: string, quantity: number) => setQuantities({ ...quantities, [id]: quantity });
  const count = Object.values(quantities).reduce((sum, quantity) => sum + quantity, 0);

  return (
    <>
      <header>
        <strong className="brand">Kiln &amp; Co</strong>
        <nav>
          <Link to="/">Shop</Link>
          <Link to="/cart">Cart ({count})</Link>
        </nav>
      </header>
      <main>
        {path === "/cart" ? (
          <CartPage quantities={quantities} onQuantity={setQuantity} />
        ) : (
          <Catalog onAdd={(id) => setQuantity(id, (quantities[id] ?? 0) + 1)} />
        )}
      </main>
    </>
  );
}
