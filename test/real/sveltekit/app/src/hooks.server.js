import { isHttpError, redirect } from "@sveltejs/kit";
import { createApi } from "$lib/server/api.js";

async function currentUser(api) {
  try {
    return await api.get("/me");
  } catch (error) {
    if (isHttpError(error, 401)) return null;
    throw error;
  }
}

export async function handle({ event, resolve }) {
  const { cookies, locals, url } = event;
  const token = cookies.get("session");
  locals.api = createApi(token);
  locals.user = token ? await currentUser(locals.api) : null;

  if (!locals.user && url.pathname !== "/login") {
    const query = new URLSearchParams({ redirectTo: url.pathname + url.search });
    redirect(303, `/login?${query}`);
  }
  return resolve(event);
}
