import { useState } from "react";

const SHOWN = 3;

export function Reviews({ productId }: { productId: string }) {
  const [reviews, setReviews] = useState<string[] | "loading">();

  async function load() {
    setReviews("loading");
    const response = await fetch(`/api/reviews?product=${productId}&limit=all`);
    setReviews((await response.json()).slice(0, SHOWN));
  }

  if (!reviews) return <button onClick={load}>Reviews</button>;
  if (reviews === "loading") return <p className="quiet">Loading reviews…</p>;
  return (
    <ul className="quiet">
      {reviews.map((review) => (
        <li key={review}>{review}</li>
      ))}
    </ul>
  );
}
