// Bugs for tuning how the report ranks functions.
import { button, reads, retype, type } from "../steps";
import { answered, cell, goTo, row, rows, toast } from "./lead-steps";

const dialog = (page, name) => page.getByRole("dialog", { name });
const keyword = (page) => page.getByPlaceholder("搜索标题或客户");
const firstAmount = (page) => rows(page).first().locator(".cell").nth(3);
const description = (page) => dialog(page, "工单详情").locator(".el-descriptions__content").last();
const customer = (page) => dialog(page, "新建工单").locator(".el-select").first();
const pending = (page) => page.locator(".el-statistic__number").first();
const updated = (page) => page.locator(".recent li .muted").last();
const sortBy = (page, label) =>
  answered(page, () => page.locator(".el-table__header").getByText(label).click());
const openPage = (page, number) =>
  answered(page, () => page.locator(".el-pager").getByText(number, { exact: true }).click());

async function mark(page, title, status) {
  await button(row(page, title), "更多").hover();
  await page.getByRole("menuitem", { name: `标记为${status}` }).click();
  await toast(page, "状态已更新");
}

export const tuningBugs = [
  {
    name: "descending-sort-stays-ascending",
    bug: [{ file: "server/paging.js", from: 'order === "descending"', to: 'order === "desc"' }],
    faulty: { function: "pageOf", from: 7, to: 13 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "个人设置");
      await goTo(page, "客户管理");
      await row(page, "周子涵").waitFor();
      await sortBy(page, "合同金额");
      await sortBy(page, "合同金额");
    },
    note: "大客户呢？",
    pointAt: firstAmount,
    isRight: (page) => reads(firstAmount(page), "¥1,250,000.00"),
  },
  {
    name: "search-starts-on-a-later-page",
    bug: [{ file: "src/stores/tickets.js", from: "paging.page = 1;", to: "filters.page = 1;" }],
    faulty: { function: "search", from: 32, to: 35 },
    path: "/customers",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await openPage(page, "2");
      await mark(page, "房态同步延迟", "已解决");
      await type(keyword(page), "科技");
      await answered(page, () => button(page, "查询").click());
    },
    note: "only old stuff comes up",
    pointAt: (page) => rows(page).first().locator(".cell").nth(1),
    isRight: async (page) => (await row(page, "登录后页面空白").count()) === 1,
  },
  {
    name: "updates-are-years-old",
    bug: [
      {
        file: "src/utils/format.js",
        from: "(now - new Date(time)) / 1000",
        to: "now - new Date(time) / 1000",
      },
    ],
    faulty: { function: "formatAgo", from: 15, to: 21 },
    path: "/customers",
    async show(page) {
      await row(page, "北辰建材").locator(".el-switch").click();
      await toast(page, "已停用");
      await goTo(page, "工作台");
      await updated(page).waitFor();
    },
    note: "这也太离谱了",
    pointAt: updated,
    isRight: async (page) => !/\d,?\d{3}/.test(await updated(page).innerText()),
  },
  {
    name: "reply-is-emptied-before-sending",
    bug: [
      {
        file: "src/views/tickets/TicketDrawer.vue",
        from: 'await post(draft.value.trim());\n  draft.value = "";',
        to: 'draft.value = "";\n  await post(draft.value.trim());',
      },
    ],
    faulty: { function: "send", from: 21, to: 25 },
    path: "/tickets",
    async show(page) {
      await answered(page, () => page.locator(".search-form .el-switch").click());
      await answered(page, () => button(row(page, "支付回调偶尔超时"), "详情").click());
      await type(page.getByPlaceholder("写下跟进内容"), "已转给支付组");
      await answered(page, () => button(page, "发送").click());
    },
    note: "我明明写了",
    pointAt: (page) => page.getByPlaceholder("写下跟进内容"),
    isRight: (page) => reads(page.locator(".comments li p"), "已转给支付组"),
  },
  {
    name: "no-customer-can-be-chosen",
    bug: [
      {
        file: "server/tickets.js",
        from: "({ id, name, enabled }) => ({ id, name, enabled })",
        to: "({ id, name }) => ({ id, name })",
      },
    ],
    faulty: { function: "options", from: 17, to: 22 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await sortBy(page, "截止日期");
      await button(page, "新建工单").click();
      await type(dialog(page, "新建工单").getByPlaceholder("一句话说明问题"), "扫码枪没有反应");
      await customer(page).click();
      const option = page.getByRole("option", { name: "远山物流", exact: true });
      await option.hover();
      await option.click({ force: true });
      await dialog(page, "新建工单").getByText("新建工单").click();
    },
    note: "it won't let me",
    pointAt: customer,
    isRight: async (page) => (await customer(page).innerText()).includes("远山物流"),
  },
  {
    name: "plain-n-opens-a-new-ticket",
    bug: [
      {
        file: "src/composables/use-shortcut.js",
        from: "!event.altKey || event.code !== code",
        to: "!event.altKey && event.code !== code",
      },
    ],
    faulty: { function: "onKeydown", from: 5, to: 9 },
    path: "/customers",
    async show(page) {
      await sortBy(page, "客户名称");
      await goTo(page, "个人设置");
      await page.getByText("每周", { exact: true }).click();
      await retype(page.getByLabel("昵称"), "Adeli");
      await page.keyboard.press("n");
    },
    note: "I didn't ask for this",
    isRight: async (page) => new URL(page.url()).pathname === "/settings",
  },
  {
    name: "description-becomes-the-title",
    bug: [{ file: "src/api/tickets.js", from: "form.description.trim()", to: "form.title.trim()" }],
    faulty: { function: "toPayload", from: 3, to: 10 },
    path: "/tickets",
    async show(page) {
      await openPage(page, "2");
      await button(row(page, "审批流程卡在第二步"), "编辑").click();
      await retype(dialog(page, "编辑工单").getByPlaceholder("补充问题描述"), "经理看不到待办");
      await button(dialog(page, "编辑工单"), "确定").click();
      await dialog(page, "编辑工单").waitFor({ state: "hidden" });
      await cell(page, "审批流程卡在第二步", 7).getByText("刚刚").waitFor();
      await button(row(page, "审批流程卡在第二步"), "详情").click();
      await description(page).waitFor();
    },
    note: "不是我写的那个",
    pointAt: description,
    isRight: (page) => reads(description(page), "经理看不到待办"),
  },
  {
    name: "dashboard-counts-are-shifted",
    bug: [
      {
        file: "src/views/DashboardView.vue",
        from: "overview.counts[value]",
        to: "overview.counts[value - 1]",
      },
    ],
    faulty: { function: "DashboardView", from: 1, to: 45 },
    path: "/tickets",
    async show(page) {
      await mark(page, "短信验证码收不到", "处理中");
      await goTo(page, "工作台");
      await updated(page).waitFor();
    },
    note: "we can't be that far along",
    pointAt: pending,
    isRight: (page) => reads(pending(page), "6"),
  },
];
