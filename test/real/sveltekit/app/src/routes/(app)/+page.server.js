export const load = ({ locals }) => locals.api.get("/summary");
