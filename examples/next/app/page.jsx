import { BookButton } from "./BookButton";

const CLASSES = [
  { id: "drawing", name: "Life drawing", time: "Mondays at 7" },
  { id: "bread", name: "Sourdough", time: "Wednesdays at 6" },
  { id: "binding", name: "Bookbinding", time: "Thursdays at 7" },
];

export default function Page() {
  return (
    <main>
      <h1>Evening classes</h1>
      {CLASSES.map(({ id, name, time }) => (
        <section key={id} className="row" aria-label={name}>
          <div>
            <h2>{name}</h2>
            <p>{time}</p>
          </div>
          <BookButton classId={id} />
        </section>
      ))}
    </main>
  );
}
