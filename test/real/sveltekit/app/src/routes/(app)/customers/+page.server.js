export const load = async ({ locals }) => ({ customers: await locals.api.get("/customers") });
