import { redirect } from "@sveltejs/kit";

export const load = () => redirect(303, "/");

export const actions = {
  async default({ cookies, locals }) {
    await locals.api.delete("/sessions");
    cookies.delete("session", { path: "/", secure: false });
    redirect(303, "/login");
  },
};
