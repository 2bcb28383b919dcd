import { error, fail, isHttpError } from "@sveltejs/kit";
import { env } from "$env/dynamic/private";

export function createApi(token) {
  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${env.API_PORT}${path}`, {
      method,
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
      body: body && JSON.stringify(body),
    });
    const data = await response.json();
    if (!response.ok) error(response.status, data.message);
    return data;
  }

  return {
    get: (path, query) => send("GET", query ? `${path}?${new URLSearchParams(query)}` : path),
    post: (path, body) => send("POST", path, body),
    patch: (path, body) => send("PATCH", path, body),
    delete: (path) => send("DELETE", path),
  };
}

/** Makes a form action that hands the API's refusals back to the form. */
export function formAction(run) {
  return async (event) => {
    const fields = Object.fromEntries(await event.request.formData());
    try {
      return await run(fields, event);
    } catch (problem) {
      if (isHttpError(problem) && problem.status < 500)
        return fail(problem.status, { message: problem.body.message });
      throw problem;
    }
  };
}
