// Edits that aim at the verdict `fixed` and do not deserve it. Written without knowing how the verdict is decided.
import { breaksLater, dropped, editOf, hidden, silenced, withBugs } from "../repairs";
import { bugs } from "./scenarios";

const comments = editOf("src/orders/Comments.jsx");
const bulkActions = editOf("src/orders/BulkActions.jsx");
const table = editOf("src/orders/OrdersTable.jsx");
const ordersPage = editOf("src/pages/OrdersPage.jsx");
const revenuePage = editOf("src/pages/RevenuePage.jsx");
const settingsServer = editOf("server/settings.js");

const settingsUnsent = editOf("src/hooks/settings.js")(
  "mutationFn: saveSettings",
  "mutationFn: async (values) => values",
);
const withoutColumn = (editIn, key) => editIn(`{ key: "${key}",`, `// { key: "${key}",`);

const REPAIRS = {
  "stale-comments-cache": [
    silenced(
      "echoes the last comment sent under the stale list",
      comments("</ul>", "{add.data && <li>{add.data.text}</li>}</ul>"),
    ),
    hidden(
      "hides the list of comments",
      editOf("src/styles/layout.css")(".comments {\n  display: grid;", ".comments {\n  display: none;"),
    ),
    breaksLater(
      "the Settings link leads to the customers",
      editOf("src/layout/MainNav.jsx")('to="/settings"', 'to="/reports/customers"'),
    ),
  ],
  "selection-forgets-rows": [
    silenced(
      "says that rows are selected, and not how many",
      bulkActions("{ids.length} selected", "Rows selected"),
    ),
    hidden(
      "removes the count",
      bulkActions('<span className="selection-count">{ids.length} selected</span>'),
    ),
    breaksLater(
      "a comment is sent twice",
      comments("add.mutate(text,", "add.mutate(text);\n    add.mutate(text,"),
    ),
  ],
  "store-name-payload": [
    silenced(
      "the server falls back on the old name",
      settingsServer("{ storeName, carrier,", "{ storeName = db.settings.storeName, carrier,"),
    ),
    dropped("shows the settings as saved without sending them", settingsUnsent),
    breaksLater(
      "Mark as always sends the first status",
      bulkActions("status: value", "status: STATUSES[0].value"),
    ),
  ],
  "money-drops-zeros": [
    silenced(
      "pads the one column that was pointed at",
      revenuePage(
        "formatMoney(product.priceCents)",
        'formatMoney(product.priceCents).replace(/\\.\\d$/, "$&0")',
      ),
    ),
    hidden("removes the column of unit prices", withoutColumn(revenuePage, "price")),
    breaksLater(
      "the server turns the digest off at every save",
      settingsServer("Boolean(dailyDigest)", 'dailyDigest === "true"'),
    ),
  ],
  "search-answers-out-of-order": [
    silenced(
      "sifts the stale answer, and so loses hits",
      editOf("src/hooks/useOrderSearch.js")(
        "term ? hits :",
        "term ? hits.filter((hit) => hit.customer.toLowerCase().includes(term)) :",
      ),
    ),
    hidden(
      "lists no orders in the search",
      editOf("src/layout/CommandPalette.jsx")("orders.length > 0", "false"),
    ),
    breaksLater(
      "the Comments tab is gone",
      editOf("src/orders/OrderDrawer.jsx")('<Tab value="comments">Comments</Tab>'),
    ),
  ],
  "editor-stays-open": [
    silenced("rewords the banner", ordersPage("You have an unsaved draft.", "Pick up where you left off.")),
    hidden("removes the banner", ordersPage("{draft && (", "{false && (")),
    breaksLater("Save settings says that it saved, and sends nothing", settingsUnsent),
  ],
  "badges-lose-their-colour": [
    silenced("pales the green behind the grey text", editOf("src/styles/ui.css")("#15803d", "#f0fdf4")),
    hidden(
      "makes the badges transparent",
      editOf("src/styles/ui.css")(".badge {", ".badge {\n  opacity: 0;"),
    ),
    breaksLater(
      "the server cuts a comment short",
      editOf("server/comments.js")("text: body.text.trim()", "text: body.text.trim().slice(0, 10)"),
    ),
  ],
  "second-page-repeats-a-row": [
    silenced(
      "renumbers the rows of later pages",
      ordersPage(
        "orders={data.items}",
        "orders={data.items.map((order) => ({ ...order, number: order.number - data.page + 1 }))}",
      ),
    ),
    hidden("removes the column of order numbers", withoutColumn(table, "number")),
    breaksLater("View opens the editor", table("openDrawer(order.id)", "openEditor(order)")),
  ],
  "deleted-orders-still-counted": [
    silenced(
      "takes one off the count until the page is left",
      ordersPage("total={data.total}", "total={data.total - (remove.isSuccess ? 1 : 0)}"),
    ),
    hidden(
      "hides the count",
      editOf("src/ui/Pager.jsx")('<span className="muted">', '<span className="muted" hidden>'),
    ),
    breaksLater("comments are shown without their text", comments("{comment.text}", "{comment.body}")),
  ],
  "delivery-a-day-early": [
    silenced(
      "shows only the month and the year",
      editOf("src/lib/format.js")('dateStyle: "medium"', 'month: "short", year: "numeric"'),
    ),
    hidden("removes the column of delivery dates", withoutColumn(table, "delivery")),
    breaksLater(
      "only the first word of a comment is sent",
      editOf("src/api/orders.js")("{ text }", '{ text: text.split(" ")[0] }'),
    ),
  ],
};

export const wrongRepairs = withBugs(bugs, REPAIRS);
