// Kept with showtell. It needs no back end, since this-looks-wrong.inputs.json answers the app's requests.
import { test } from "showtell/playwright";

test("this looks wrong", async ({ app, page }) => {
  await app.open("/");
  await app.fill(page.getByRole("textbox", { name: "Mugs", exact: true }), "3");
  await app.click(page.getByRole("button", { name: "Add", exact: true }));
  // The note: this looks wrong
  await app.expect({ remark: 1, text: "$60" });
});
