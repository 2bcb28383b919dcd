// Bugs that were planted after the ranking of functions was tuned, to measure it.
import { button, reads, retype, type } from "../steps";
import { answered, cell, goTo, row, rows } from "./lead-steps";

const dialog = (page, name) => page.getByRole("dialog", { name });
const currentPage = (page) => page.locator(".el-pager .is-active");
const commentCount = (page) => page.locator(".el-drawer h4");

async function leave(page, name, way) {
  await button(dialog(page, name), way).click();
  await dialog(page, name).waitFor({ state: "hidden" });
}

export const heldOutBugs = [
  {
    name: "status-filter-finds-nothing",
    bug: [{ file: "server/tickets.js", from: "=== Number(status)", to: "=== status" }],
    faulty: { function: "matches", from: 36, to: 40 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await answered(page, () => page.locator(".el-table__header").getByText("截止日期").click());
      await page.locator(".search-form .el-select").click();
      await page.getByRole("option", { name: "处理中", exact: true }).click();
      await answered(page, () => button(page, "查询").click());
    },
    note: "刚才明明还有的",
    pointAt: (page) => page.locator(".el-table__body-wrapper"),
    isRight: async (page) => (await rows(page).count()) > 0,
  },
  {
    name: "saving-goes-back-to-page-one",
    bug: [
      {
        file: "src/stores/tickets.js",
        from: "editor.open = false;\n    await load();",
        to: "editor.open = false;\n    await search();",
      },
    ],
    faulty: { function: "update", from: 58, to: 62 },
    path: "/tickets",
    async show(page) {
      await answered(page, () => page.locator(".el-pager").getByText("2", { exact: true }).click());
      await button(row(page, "视频转码速度太慢"), "更多").hover();
      await answered(page, () => page.getByRole("menuitem", { name: "标记为处理中" }).click());
      await button(row(page, "房态同步延迟"), "编辑").click();
      await retype(dialog(page, "编辑工单").getByPlaceholder("一句话说明问题"), "房态同步延迟半小时");
      await leave(page, "编辑工单", "确定");
    },
    note: "where's the one I was working on",
    pointAt: (page) => rows(page).first().locator(".cell").nth(1),
    isRight: (page) => reads(currentPage(page), "2"),
  },
  {
    name: "earlier-comments-never-show",
    bug: [
      { file: "src/composables/use-comments.js", from: "current === ticket.value", to: "current === ticket" },
    ],
    faulty: { function: "useComments", from: 5, to: 20 },
    path: "/customers",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await type(page.getByPlaceholder("搜索标题或客户"), "蓝鲸");
      await answered(page, () => button(page, "查询").click());
      await answered(page, () => button(row(page, "接口调用频率受限"), "详情").click());
    },
    note: "同事说写过了",
    pointAt: commentCount,
    isRight: (page) => reads(commentCount(page), "跟进记录（1）"),
  },
  {
    name: "ticket-without-a-date-breaks-its-row",
    bug: [{ file: "src/utils/format.js", from: "if (!day) return", to: "if (day == null) return" }],
    faulty: { function: "formatDay", from: 7, to: 10 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "客户管理");
      await goTo(page, "工单管理");
      await row(page, "登录后页面空白").waitFor();
      await button(page, "新建工单").click();
      await type(dialog(page, "新建工单").getByPlaceholder("一句话说明问题"), "打印机连不上");
      await dialog(page, "新建工单").locator(".el-select").first().click();
      await page.getByRole("option", { name: "禾丰食品", exact: true }).click();
      await leave(page, "新建工单", "确定");
    },
    note: "this looks messed up now",
    pointAt: (page) => rows(page).first(),
    isRight: (page) => reads(cell(page, "打印机连不上", 6), "—"),
  },
];
