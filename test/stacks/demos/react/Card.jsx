export function Card({ children }) {
  return (
    <section>
      <button>In card</button>
      {children}
    </section>
  );
}
