export function Toolbar({ onPrint }: { onPrint?(): void }) {
  return (
    <div className="line">
      <h1>Your cart</h1>
      <button onClick={onPrint}>Print</button>
    </div>
  );
}
