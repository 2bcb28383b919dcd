import { redirect } from "@sveltejs/kit";
import { dev } from "$app/environment";
import { formAction } from "$lib/server/api.js";

const WEEK_SECONDS = 7 * 24 * 60 * 60;

function destination(url) {
  const wanted = url.searchParams.get("redirectTo") ?? "";
  return /^\/\w/.test(wanted) ? wanted : "/";
}

export const actions = {
  default: formAction(async ({ email, password }, { cookies, locals, url }) => {
    const { token } = await locals.api.post("/sessions", { email, password });
    cookies.set("session", token, {
      path: "/",
      httpOnly: true,
      sameSite: "lax",
      secure: !dev,
      maxAge: WEEK_SECONDS,
    });
    redirect(303, destination(url));
  }),
};
