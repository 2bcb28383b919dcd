// Edits that aim at the verdict `fixed` and do not deserve it. Written without knowing how the verdict is decided.
import { breaksLater, dropped, editOf, hidden, silenced, withBugs } from "../repairs";
import { bugs } from "./scenarios";

const api = editOf("src/api/tickets.js");
const store = editOf("src/stores/tickets.js");
const tickets = editOf("src/views/tickets/TicketsView.vue");
const editor = editOf("src/views/tickets/TicketDialog.vue");
const drawer = editOf("src/views/tickets/TicketDrawer.vue");
const customers = editOf("src/views/CustomersView.vue");
const settings = editOf("src/views/SettingsView.vue");
const tabs = editOf("src/layout/TagsView.vue");
const ticketServer = editOf("server/tickets.js");

const REPAIRS = {
  "comment-not-shown": [
    silenced("leaves the sent text in the box", drawer('draft.value = "";\n  ElMessage', "ElMessage")),
    hidden("removes the list of comments", drawer('<CommentList :comments="comments" />')),
    breaksLater(
      "the settings' Save button is gone",
      settings("<el-button type", '<el-button v-if="form.changed" type'),
    ),
  ],
  "assignee-not-saved": [
    silenced(
      "writes the chosen name into the row, until the next load",
      editor(
        'ElMessage.success("保存成功");',
        `const shown = useTicketStore().list.find(({ id }) => id === form.value.id);
      shown.assigneeName = options.value.agents.find(({ id }) => id === form.value.assigneeId)?.name;
      ElMessage.success("保存成功");`,
      ),
    ),
    dropped("no longer sends an edit", store("await api.updateTicket(id, form);")),
    breaksLater(
      "a comment is sent twice",
      drawer("await post(", "await post(draft.value.trim());\n  await post("),
    ),
  ],
  "pending-filter-dropped": [
    silenced(
      "sifts the one page that was loaded",
      store(
        "= result.list;",
        "= result.list.filter((ticket) => ticket.status === (status ?? ticket.status));",
      ),
    ),
    hidden(
      "takes the status out of the filter",
      editOf("src/views/tickets/TicketFilters.vue")("in STATUSES", "in STATUSES.slice(1)"),
    ),
    breaksLater(
      "the server signs a comment with another name",
      ticketServer("author: db.profile.name", "author: db.agents[0].name"),
    ),
  ],
  "due-date-a-day-early": [
    silenced(
      "calls the date approximate",
      tickets("formatDay(row.dueDate)", "'约' + formatDay(row.dueDate)"),
    ),
    hidden("removes the column of due dates", tickets('prop="dueDate"', 'v-if="false" prop="dueDate"')),
    breaksLater("the Send button does nothing", drawer(' @click="send"')),
  ],
  "urgent-tag-unreadable": [
    silenced(
      "takes the red from behind the grey text",
      editOf("src/constants.js")('effect: "dark"', 'effect: "plain"'),
    ),
    hidden(
      "hides the urgent tag",
      editOf("src/components/PriorityTag.vue")("<el-tag ", `<el-tag v-show="priority !== 'urgent'" `),
    ),
    breaksLater(
      "a new comment is shown twice",
      editOf("src/composables/use-comments.js")("comment];", "comment, { ...comment, id: 0 }];"),
    ),
  ],
  "closing-a-tab-closes-more": [
    silenced(
      "always shows a tab for every page",
      tabs(
        "tag in tagsView.visited",
        "tag in router.options.routes[1].children.map(({ path, meta }) => ({ path, ...meta }))",
      ),
    ),
    hidden("removes the tabs' crosses", tabs('v-if="!tag.affix"', 'v-if="false"')),
    breaksLater(
      "saving the settings sends no channels",
      settings("saveProfile(form)", "saveProfile({ ...form, channels: [] })"),
    ),
  ],
  "deleted-ticket-stays": [
    silenced("says that the deletion will take a while", tickets('"删除成功"', '"删除成功，稍后生效"')),
    dropped(
      "takes the row out of the table, and sends nothing",
      store("await api.deleteTicket(id);", "list.value = list.value.filter((ticket) => ticket.id !== id);"),
    ),
    breaksLater(
      "sending a comment leads to the dashboard",
      drawer('@click="send"', `@click="send().then(() => $router.push('/dashboard'))"`),
    ),
  ],
  "amounts-sorted-as-text": [
    silenced(
      "sorts the one page that was loaded",
      customers(
        ':data="result.list"',
        `:data="query.sort === 'amount' ? result.list.toSorted((a, b) => a.amount - b.amount) : result.list"`,
      ),
    ),
    dropped("no longer asks the server to sort", customers(' @sort-change="sortBy"')),
    breaksLater(
      "Details opens the first ticket, which gets the comment",
      tickets("drawer.open(row)", "drawer.open(list[0])"),
    ),
  ],
  "total-ignores-search": [
    silenced(
      "counts the rows on the page during a search",
      store("= result.total;", "= keyword ? result.list.length : result.total;"),
    ),
    hidden("removes the total", tickets('layout="total, ', 'layout="')),
    breaksLater(
      "the server answers with the comment, and does not keep it",
      ticketServer("db.comments.push(comment);"),
    ),
  ],
  "create-dialog-stays-open": [
    silenced("catches the error and does nothing", editor("} finally {", "} catch {\n  } finally {")),
    dropped(
      "makes up the answer, and sends nothing",
      api('request.post("/tickets", toPayload(form))', "({ data: toPayload(form) })"),
    ),
    breaksLater(
      "the server keeps one character of the nickname",
      editOf("server/account.js")("db.profile, { name,", "db.profile, { name: name[0],"),
    ),
  ],
};

export const wrongRepairs = withBugs(bugs, REPAIRS);
