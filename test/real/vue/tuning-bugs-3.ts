// Bugs for tuning how the report ranks functions.
import { button, reads, retype } from "../steps";
import { answered, cell, goTo, row, rows } from "./lead-steps";

const editor = (page) => page.getByRole("dialog", { name: "编辑工单" });
const tabs = (page) => page.locator(".tags-view-item");
const currentPage = (page) => page.locator(".el-pager .is-active");

export const tuningBugs = [
  {
    name: "status-arguments-swapped",
    bug: [
      {
        file: "src/stores/tickets.js",
        from: "api.setTicketStatus(id, status)",
        to: "api.setTicketStatus(status, id)",
      },
    ],
    faulty: { function: "setStatus", from: 64, to: 67 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await answered(page, () => page.locator(".el-pager").getByText("2").click());
      await button(row(page, "视频转码速度太慢"), "更多").hover();
      await answered(page, () => page.getByRole("menuitem", { name: "标记为处理中" }).click());
    },
    note: "改不了",
    isRight: (page) => reads(cell(page, "视频转码速度太慢", 4), "处理中"),
  },
  {
    name: "tabs-pile-up",
    bug: [
      {
        file: "src/stores/tags-view.js",
        from: "visited.value.some((tag) => tag.path === path)",
        to: "visited.value.includes(path)",
      },
    ],
    faulty: { function: "add", from: 7, to: 9 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "客户管理");
      await row(page, "周子涵").waitFor();
      await answered(page, () => page.locator(".el-table__header").getByText("合同金额").click());
      await goTo(page, "工单管理");
      await row(page, "登录后页面空白").waitFor();
    },
    note: "this is getting messy",
    pointAt: (page) => tabs(page).filter({ hasText: "工作台" }).last(),
    isRight: async (page) => (await tabs(page).count()) === 3,
  },
  {
    name: "edit-saves-the-original",
    bug: [
      {
        file: "src/views/tickets/TicketDialog.vue",
        from: "update(editor.ticket.id, form.value)",
        to: "update(editor.ticket.id, editor.ticket)",
      },
    ],
    faulty: { function: "submit", from: 28, to: 42 },
    path: "/customers",
    async show(page) {
      await goTo(page, "工单管理");
      await button(row(page, "发票抬头需要修改"), "编辑").click();
      await editor(page).getByText("高", { exact: true }).click();
      await retype(editor(page).getByPlaceholder("补充问题描述"), "月底前必须重开");
      await button(editor(page), "确定").click();
      await editor(page).waitFor({ state: "hidden" });
    },
    note: "hm, that's not right",
    pointAt: (page) => row(page, "发票抬头需要修改").locator(".el-tag").first(),
    isRight: (page) => reads(cell(page, "发票抬头需要修改", 3), "高"),
  },
  {
    name: "pager-stays-on-the-first-page",
    bug: [
      {
        file: "src/views/CustomersView.vue",
        from: "Object.assign(query, changes)",
        to: "{ ...query, ...changes }",
      },
    ],
    faulty: { function: "load", from: 10, to: 12 },
    path: "/tickets",
    async show(page) {
      await answered(page, () => page.locator(".search-form .el-switch").click());
      await goTo(page, "客户管理");
      await row(page, "周子涵").waitFor();
      await answered(page, () => row(page, "北辰建材").locator(".el-switch").click());
      await answered(page, () => page.locator(".el-pagination .btn-next").click());
    },
    note: "这里怪怪的",
    pointAt: currentPage,
    isRight: (page) => reads(currentPage(page), "2"),
  },
];
