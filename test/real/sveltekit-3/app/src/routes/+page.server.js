import { listWorkshops } from "#lib/server/workshops.js";

export const load = () => ({ workshops: listWorkshops() });
