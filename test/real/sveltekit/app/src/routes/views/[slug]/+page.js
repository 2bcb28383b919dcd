import { error, redirect } from "@sveltejs/kit";
import { addressOf, VIEWS } from "$lib/views.js";

export function load({ params }) {
  const view = VIEWS.find(({ slug }) => slug === params.slug);
  if (!view) error(404, "There is no such view.");
  redirect(307, addressOf(view));
}
