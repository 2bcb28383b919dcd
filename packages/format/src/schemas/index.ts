export { boxSchema } from "./element";
export { eventsSchema, knownEventSchema } from "./events";
export { remarkSchema, remarksSchema } from "./remarks";
export { sessionSchema } from "./session";
export { manifestSchema, scriptBuildsSchema, storedMapSchema } from "./sources";
