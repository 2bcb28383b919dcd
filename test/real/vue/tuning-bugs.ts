// Bugs for tuning how the report ranks functions.
import { button, reads, retype, type } from "../steps";
import { answered, goTo, row, rows, toast } from "./lead-steps";

const amount = (page, name) => row(page, name).locator(".cell").nth(3);
const account = (page) => page.locator(".navbar .user");

export const tuningBugs = [
  {
    name: "amounts-taken-for-cents",
    bug: [
      {
        file: "src/utils/format.js",
        from: "moneyFormat.format(amount)",
        to: "moneyFormat.format(amount / 100)",
      },
    ],
    faulty: { function: "formatMoney", from: 13, to: 13 },
    path: "/tickets",
    async show(page) {
      await answered(page, () => page.locator(".el-pager").getByText("2").click());
      await goTo(page, "客户管理");
      await row(page, "周子涵").waitFor();
      await type(page.getByPlaceholder("客户名称或联系人"), "科技");
      await answered(page, () => button(page, "查询").click());
    },
    note: "这个数不对吧",
    pointAt: (page) => amount(page, "蓝鲸科技"),
    isRight: (page) => reads(amount(page, "蓝鲸科技"), "¥1,250,000.00"),
  },
  {
    name: "urgent-switch-asks-for-high",
    bug: [{ file: "src/stores/tickets.js", from: 'urgentOnly ? "urgent"', to: 'urgentOnly ? "high"' }],
    faulty: { function: "load", from: 16, to: 30 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await answered(page, () => page.locator(".el-table__header").getByText("截止日期").click());
      await answered(page, () => page.locator(".search-form .el-switch").click());
    },
    note: "these aren't the ones I asked for",
    pointAt: (page) => rows(page).first().locator(".el-tag").first(),
    isRight: (page) => reads(rows(page).locator("td:nth-child(4)"), "紧急,紧急,紧急,紧急"),
  },
  {
    name: "saved-profile-is-not-kept",
    bug: [
      {
        file: "src/stores/user.js",
        from: "profile.value = await api.updateProfile(form);",
        to: "await api.updateProfile(form);",
      },
    ],
    faulty: { function: "saveProfile", from: 25, to: 27 },
    path: "/customers",
    async show(page) {
      await goTo(page, "个人设置");
      await retype(page.getByLabel("昵称"), "小艾");
      await page.getByText("站内信", { exact: true }).click();
      await button(page, "保存").click();
      await toast(page, "设置已保存");
      await goTo(page, "工作台");
      await page.locator(".recent li").first().waitFor();
    },
    note: "still the old one",
    pointAt: account,
    isRight: async (page) => (await account(page).innerText()).includes("小艾"),
  },
  {
    name: "customer-switch-sends-the-old-value",
    bug: [
      {
        file: "src/views/CustomersView.vue",
        from: "setCustomerEnabled(customer.id, enabled)",
        to: "setCustomerEnabled(customer.id, customer.enabled)",
      },
    ],
    faulty: { function: "setEnabled", from: 16, to: 19 },
    path: "/dashboard",
    async show(page) {
      await goTo(page, "客户管理");
      await row(page, "周子涵").waitFor();
      await answered(page, () => page.locator(".el-table__header").getByText("合同金额").click());
      await row(page, "禾丰食品").locator(".el-switch").click();
      await toast(page, "已停用");
    },
    note: "说是好了，其实没有",
    isRight: async (page) => (await row(page, "禾丰食品").locator(".el-switch.is-checked").count()) === 0,
  },
];
