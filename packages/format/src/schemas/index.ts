export { eventsSchema } from "./events";
export { remarksSchema } from "./remarks";
export { sessionSchema } from "./session";
export { manifestSchema, scriptBuildsSchema, storedMapSchema } from "./sources";
