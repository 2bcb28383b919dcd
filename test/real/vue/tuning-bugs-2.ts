// Bugs for tuning how the report ranks functions.
import { button, reads, type } from "../steps";
import { answered, goTo, row, rows, toast } from "./lead-steps";

const drawer = (page) => page.getByRole("dialog", { name: "工单详情" });
const reply = (page) => page.getByPlaceholder("写下跟进内容");
const tab = (page, title) => page.locator(".tags-view-item").filter({ hasText: title });
const latest = (page) => page.locator(".recent .title").first();

async function openDrawer(page, title) {
  await button(row(page, title), "详情").click();
  await drawer(page).getByText(title, { exact: true }).waitFor();
}

async function closeDrawer(page) {
  await drawer(page).locator(".el-drawer__close-btn").click();
  await drawer(page).waitFor({ state: "hidden" });
}

export const tuningBugs = [
  {
    name: "reset-keeps-the-filters",
    bug: [
      {
        file: "src/stores/tickets.js",
        from: "Object.assign(filters, noFilters());",
        to: "Object.assign(filters, noFilters);",
      },
    ],
    faulty: { function: "reset", from: 37, to: 40 },
    path: "/tickets",
    async show(page) {
      await type(page.getByPlaceholder("搜索标题或客户"), "物流");
      await answered(page, () => button(page, "查询").click());
      await openDrawer(page, "希望支持批量导入");
      await closeDrawer(page);
      await answered(page, () => button(page, "重置").click());
    },
    note: "点了没反应",
    isRight: (page) => reads(page.locator(".el-pagination__total"), "共 32 条"),
  },
  {
    name: "draft-follows-to-next-ticket",
    bug: [
      {
        file: "src/views/tickets/TicketDrawer.vue",
        from: '  draft.value = "";\n  visible.value = true;',
        to: "  visible.value = true;",
      },
    ],
    faulty: { function: "open", from: 15, to: 18 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await openDrawer(page, "登录后页面空白");
      await type(reply(page), "请客户清除缓存");
      await closeDrawer(page);
      await answered(page, () => page.locator(".el-pager").getByText("2").click());
      await openDrawer(page, "房态同步延迟");
    },
    note: "why is this here?",
    pointAt: reply,
    isRight: async (page) => (await reply(page).inputValue()) === "",
  },
  {
    name: "recent-sorted-by-creation",
    bug: [
      {
        file: "server/tickets.js",
        from: "b.updatedAt.localeCompare(a.updatedAt)",
        to: "b.createdAt.localeCompare(a.createdAt)",
      },
    ],
    faulty: { function: "overview", from: 24, to: 32 },
    path: "/customers",
    async show(page) {
      await goTo(page, "工单管理");
      await button(row(page, "申请增加子账号"), "更多").hover();
      await page.getByRole("menuitem", { name: "标记为已解决" }).click();
      await toast(page, "状态已更新");
      await goTo(page, "工作台");
      await latest(page).waitFor();
    },
    note: "I expected something else at the top",
    pointAt: latest,
    isRight: (page) => reads(latest(page), "百川医药：申请增加子账号"),
  },
  {
    name: "closed-tab-stays-on-screen",
    bug: [{ file: "src/layout/TagsView.vue", from: "visited.at(-1).path", to: "visited[-1].path" }],
    faulty: { function: "close", from: 9, to: 12 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await goTo(page, "客户管理");
      await row(page, "木棉服饰").locator(".el-switch").click();
      await toast(page, "已停用");
      await tab(page, "客户管理").locator(".el-icon").click();
      await tab(page, "客户管理").waitFor({ state: "detached" });
    },
    note: "why am I still here",
    isRight: async (page) => new URL(page.url()).pathname === "/tickets",
  },
];
