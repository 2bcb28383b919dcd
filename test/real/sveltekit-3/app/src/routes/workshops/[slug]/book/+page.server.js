import { fail, redirect } from "@sveltejs/kit";
import { book, getWorkshop, objectionTo } from "#lib/server/workshops.js";

export const load = ({ params }) => ({ title: getWorkshop(params.slug).title });

export const actions = {
  async default({ params, request }) {
    const form = await request.formData();
    const workshop = getWorkshop(params.slug);
    const booking = { name: String(form.get("name")).trim(), seats: Number(form.get("seats")) };
    const objection = objectionTo(booking, workshop);
    if (objection) return fail(400, { ...booking, objection });
    book(booking, workshop);
    redirect(303, `/workshops/${workshop.slug}`);
  },
};
