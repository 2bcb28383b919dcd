import { client } from "./client.js";

const fromResponse = (data) => ({ name: data.storeName, carrier: data.carrier, digest: data.dailyDigest });
const toPayload = (values) => ({
  storeName: values.name,
  carrier: values.carrier,
  dailyDigest: values.digest,
});

export const fetchSettings = () => client.get("/settings").then(fromResponse);
export const saveSettings = (values) => client.put("/settings", toPayload(values)).then(fromResponse);
