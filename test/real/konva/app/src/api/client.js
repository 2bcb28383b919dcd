export const API_URL = import.meta.env.VITE_API_URL;

export async function send(method, path, body) {
  const response = await fetch(API_URL + path, {
    method,
    credentials: "include",
    ...(body && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) }),
  });
  if (!response.ok) throw new Error((await response.json()).message);
  return response;
}

export async function request(method, path, body) {
  const response = await send(method, path, body);
  return response.status === 204 ? undefined : response.json();
}
