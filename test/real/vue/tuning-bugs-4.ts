// Bugs for tuning how the report ranks functions.
import { button, reads, type } from "../steps";
import { answered, cell, goTo, row, rows } from "./lead-steps";

const dialog = (page, name) => page.getByRole("dialog", { name });
const newTitle = (page) => dialog(page, "新建工单").getByPlaceholder("一句话说明问题");

async function leave(page, name, way) {
  await button(dialog(page, name), way).click();
  await dialog(page, name).waitFor({ state: "hidden" });
}

export const tuningBugs = [
  {
    name: "cancel-deletes-anyway",
    bug: [{ file: "src/views/tickets/TicketsView.vue", from: 'answer !== "confirm"', to: "!answer" }],
    faulty: { function: "remove", from: 24, to: 31 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await answered(page, () => page.locator(".search-form .el-switch").click());
      await button(row(page, "支付回调偶尔超时"), "删除").click();
      await leave(page, "提示", "取消");
    },
    note: "怎么少了一条",
    isRight: async (page) => (await row(page, "支付回调偶尔超时").count()) === 1,
  },
  {
    name: "assignee-follows-the-customer",
    bug: [
      {
        file: "server/tickets.js",
        from: "nameOf(db.agents, ticket.assigneeId)",
        to: "nameOf(db.agents, ticket.customerId)",
      },
    ],
    faulty: { function: "withNames", from: 11, to: 15 },
    path: "/tickets",
    async show(page) {
      await answered(page, () => page.locator(".el-table__header").getByText("截止日期").click());
      await button(row(page, "会员积分未到账"), "编辑").click();
      await dialog(page, "编辑工单").locator(".el-select").nth(1).click();
      await page.getByRole("option", { name: "陈晨", exact: true }).click();
      await leave(page, "编辑工单", "确定");
    },
    note: "I did pick someone",
    pointAt: (page) => cell(page, "会员积分未到账", 5),
    isRight: (page) => reads(cell(page, "会员积分未到账", 5), "陈晨"),
  },
  {
    name: "priority-tag-keeps-its-first-look",
    bug: [
      {
        file: "src/components/PriorityTag.vue",
        from: "computed(() => PRIORITIES[props.priority])",
        to: "PRIORITIES[props.priority]",
      },
    ],
    faulty: { function: "look", from: 6, to: 6 },
    path: "/tickets",
    async show(page) {
      await button(row(page, "申请增加子账号"), "更多").hover();
      await answered(page, () => page.getByRole("menuitem", { name: "标记为处理中" }).click());
      await button(row(page, "运单导出缺少收件人"), "编辑").click();
      await dialog(page, "编辑工单").getByText("紧急", { exact: true }).click();
      await leave(page, "编辑工单", "确定");
    },
    note: "没变啊",
    pointAt: (page) => row(page, "运单导出缺少收件人").locator(".el-tag").first(),
    isRight: (page) => reads(cell(page, "运单导出缺少收件人", 3), "紧急"),
  },
  {
    name: "new-ticket-starts-filled-in",
    bug: [
      {
        file: "src/views/tickets/TicketDialog.vue",
        from: "form.value = { ...BLANK, ...editor.ticket }",
        to: "Object.assign(form.value, editor.ticket)",
      },
    ],
    faulty: { function: "TicketDialog", from: 1, to: 92 },
    path: "/customers",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await type(page.getByPlaceholder("搜索标题或客户"), "星河");
      await answered(page, () => button(page, "查询").click());
      await button(row(page, "对账单金额有误"), "编辑").click();
      await leave(page, "编辑工单", "取消");
      await button(page, "新建工单").click();
      await newTitle(page).waitFor();
    },
    note: "I didn't write this",
    pointAt: newTitle,
    isRight: async (page) => (await newTitle(page).inputValue()) === "",
  },
];
