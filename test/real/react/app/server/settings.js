import { db, save } from "./db.js";
import { validate } from "./http.js";

export function updateSettings({ body: { storeName, carrier, dailyDigest } }) {
  validate(storeName?.trim(), "The store needs a name");
  validate(["ups", "fedex", "usps"].includes(carrier), "Choose a carrier");
  db.settings = { storeName: storeName.trim(), carrier, dailyDigest: Boolean(dailyDigest) };
  save();
  return db.settings;
}
