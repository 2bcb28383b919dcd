// Edits that aim at the verdict `fixed` and do not deserve it. Written without knowing how the verdict is decided.
import { breaksLater, dropped, editOf, hidden, silenced, withBugs } from "../repairs";
import { bugs } from "./scenarios";

const INVOICES = "src/routes/(app)/invoices";
const list = editOf(`${INVOICES}/+page.svelte`);
const listServer = editOf(`${INVOICES}/+page.server.js`);
const row = editOf(`${INVOICES}/InvoiceRow.svelte`);
const drawer = editOf(`${INVOICES}/InvoiceDrawer.svelte`);
const login = editOf("src/routes/login/+page.server.js");
const forms = editOf("src/lib/forms.js");
const api = editOf("server/routes.js");

const saveOnlyCloses = editOf(`${INVOICES}/InvoiceDialog.svelte`)(
  '<button class="primary">',
  '<button type="button" class="primary" onclick={onclose}>',
);

const REPAIRS = {
  "sign-in-forgets-destination": [
    silenced("falls back on another page", login('wanted : "/"', 'wanted : "/invoices"')),
    dropped("goes nowhere after signing in", login("redirect(303, destination(url));", "return {};")),
    breaksLater(
      "the Invoices tab leads to the drafts",
      editOf("src/routes/(app)/+layout.svelte")('href: "/invoices"', 'href: "/invoices?status=draft"'),
    ),
  ],
  "saved-view-drops-filters": [
    silenced(
      "moves the overdue invoices to the top",
      list(
        "#each data.invoices as",
        '#each data.invoices.toSorted((a, b) => (b.status === "overdue") - (a.status === "overdue")) as',
      ),
    ),
    hidden(
      "takes the view out of the menu",
      editOf("src/lib/views.js")('{ slug: "late",', '// { slug: "late",'),
    ),
    breaksLater(
      "the form action posts a comment twice",
      listServer(
        "comment: await",
        "first: await api.post(`${pathOf(id)}/comments`, { text }),\n    comment: await",
      ),
    ),
  ],
  "selection-total-stuck": [
    silenced(
      "shows a hint in place of a zero",
      list(
        "{selected.length} selected, {formatMoney(selectedCents)}",
        '{selected.length ? `${selected.length} selected, ${formatMoney(selectedCents)}` : "Tick invoices to add them up"}',
      ),
    ),
    hidden(
      "hides the total while it is zero",
      list('<p class="selected muted">', '<p class="selected muted" hidden={!selected.length}>'),
    ),
    breaksLater(
      "Add comment is always disabled",
      drawer('<button class="primary">', '<button class="primary" disabled={!text.size}>'),
    ),
  ],
  "status-sent-as-state": [
    silenced(
      "shows the chosen status in the row, until the page is left",
      list("let draft = $state(null);", "let draft = $state(null);\n  const chosen = $state({});"),
      list("(draft = null)", "((chosen[draft.id] = draft.status), (draft = null))"),
      list(
        "<InvoiceRow {invoice}",
        "<InvoiceRow invoice={{ ...invoice, status: chosen[invoice.id] ?? invoice.status }}",
      ),
    ),
    dropped("Save only closes the dialog", saveOnlyCloses),
    breaksLater(
      "the server files a comment under another invoice",
      api("invoiceId: findInvoice(id).id", "invoiceId: db.invoices[0].id"),
    ),
  ],
  "second-page-repeats-rows": [
    silenced(
      "leaves out the rows that the first page had",
      listServer("invoices: items,", "invoices: offset ? items.slice(PAGE_SIZE - offset) : items,"),
    ),
    hidden("removes the links to later pages", list("length: data.pageCount", "length: 1")),
    breaksLater(
      "a comment is sent with the invoice's number for its id",
      drawer("value={invoice.id}", "value={invoice.number}"),
    ),
  ],
  "money-loses-cents": [
    silenced(
      "shows no cents at all",
      editOf("src/lib/format.js")('currency: "USD"', 'currency: "USD", maximumFractionDigits: 0'),
    ),
    hidden(
      "removes the amount from the drawer",
      drawer("<dt>Amount</dt>\n    <dd>{formatMoney(invoice.cents)}</dd>"),
    ),
    breaksLater(
      "every comment is shown with the text of the first",
      drawer("{comment.text}", "{invoice.comments[0].text}"),
    ),
  ],
  "due-date-a-day-early": [
    silenced(
      "shifts the date in the table, and not in the drawer",
      row("formatDay(invoice.dueOn)", "formatDay(`${invoice.dueOn}T12:00`)"),
    ),
    hidden("empties the cell", row("{formatDay(invoice.dueOn)}")),
    breaksLater("adding a comment leads to the overview", drawer('(text = "")', 'location.assign("/")')),
  ],
  "cancel-still-deletes": [
    silenced("still deletes, and keeps the row on the page", forms("return cancel();", "return () => {};")),
    dropped(
      "Delete asks, and sends nothing whatever the answer",
      row(
        '<button class="link danger">',
        '<button type="button" class="link danger" onclick={() => confirm(`Delete ${invoice.number}?`)}>',
      ),
    ),
    breaksLater(
      "every form without a question is cancelled too",
      forms("question && !confirm", "!question || !confirm"),
    ),
  ],
  "new-comment-not-shown": [
    silenced(
      "says that the comment will take a while",
      forms('"Comment added"', '"Comment added. It will show up shortly."'),
    ),
    hidden(
      "hides the list of comments",
      drawer('<ul class="feed comments">', '<ul class="feed comments" hidden>'),
    ),
    breaksLater(
      "an edit sends dollars as cents",
      editOf("src/lib/invoices.js")("Number(draft.amount) * 100", "Number(draft.amount)"),
    ),
  ],
  "edit-dialog-stays-open": [
    silenced(
      "catches the error and does nothing",
      forms(
        "toast.success(message(result.data));",
        "try {\n        toast.success(message(result.data));\n      } catch {\n        return;\n      }",
      ),
    ),
    dropped("Save only closes the dialog", saveOnlyCloses),
    breaksLater(
      "the server loses the earlier comments",
      api("db.comments.push(comment);", "db.comments = [comment];"),
    ),
  ],
};

export const wrongRepairs = withBugs(bugs, REPAIRS);
