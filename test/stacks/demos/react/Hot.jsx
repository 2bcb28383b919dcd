export function Hot() {
  return (
    <p>
      <button>Cold child</button>
    </p>
  );
}

export function HotRoot() {
  return <button>Cold root</button>;
}
