import { cancel, getWorkshop, takingsOf } from "#lib/server/workshops.js";

export function load({ params }) {
  const workshop = getWorkshop(params.slug);
  return { workshop, newest: workshop.bookings.at(-1)?.name, takings: takingsOf(workshop) };
}

export const actions = {
  async cancel({ request }) {
    const form = await request.formData();
    cancel(Number(form.get("id")));
  },
};
