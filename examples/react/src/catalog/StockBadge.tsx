export function StockBadge({ stock }: { stock: number }) {
  if (stock > 3) return null;
  return (
    <span className="badge" style={{ color: "#f3d9a4", background: "#fbeccb" }}>
      Only {stock} left
    </span>
  );
}
