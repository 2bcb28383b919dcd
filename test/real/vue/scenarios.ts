const button = (within, name) => within.getByRole("button", { name, exact: true });
const rows = (page) => page.locator(".el-table__row");
const row = (page, text) => rows(page).filter({ hasText: text });
const cell = (inRow, index) => inRow.locator(".cell").nth(index);
const column = (page, index) =>
  rows(page)
    .locator(`td:nth-child(${index + 1})`)
    .allInnerTexts();
const header = (page, label) => page.locator(".el-table__header").getByText(label);
const dialog = (page, name) => page.getByRole("dialog", { name });
const field = (within, label) => within.locator(".el-form-item").filter({ hasText: label });
const tabs = (page) => page.locator(".tags-view-item");
const tab = (page, title) => tabs(page).filter({ hasText: title });
const toast = (page, text) => page.locator(".el-message").filter({ hasText: text }).last().waitFor();
const day = (page, number) =>
  page.locator(".el-date-table:visible td.available").getByText(String(number), { exact: true }).first();
const says = async (locator, text) => String(await locator.allInnerTexts()).trim() === text;

/** Columns of the ticket table. */
const [STATUS, ASSIGNEE, DUE] = [4, 5, 6];

async function type(input, text) {
  await input.click();
  await input.pressSequentially(text, { delay: 20 });
}

async function choose(page, select, name) {
  await select.click();
  const option = page.getByRole("option", { name, exact: true });
  await option.click();
  await option.waitFor({ state: "hidden" });
}

/** Takes a step, and waits for the request that it leads to and for the table to stop loading. */
async function answered(page, method, step) {
  await Promise.all([
    page.waitForResponse((each) => each.request().method() === method && each.url().includes("/api/")),
    step(),
  ]);
  // One table's mask can still be fading when the next appears.
  await page.locator(".el-loading-mask:visible").first().waitFor({ state: "detached" });
}
const reloadBy = (page, locator) => answered(page, "GET", () => locator.click());

async function goTo(page, title) {
  await page.locator(".el-menu").getByRole("menuitem", { name: title }).click();
  await page.locator(".el-breadcrumb").getByText(title).waitFor();
}

async function enterCredentials(page) {
  await type(page.getByPlaceholder("邮箱"), "ada@example.com");
  await type(page.getByPlaceholder("密码"), "correct-horse-battery-9");
  await button(page, "登录").click();
  await page.locator(".tags-view").waitFor();
}

async function saveEdit(page) {
  await button(dialog(page, "编辑工单"), "确定").click();
  await toast(page, "保存成功");
  await dialog(page, "编辑工单").waitFor({ state: "hidden" });
}

async function comment(page, title, text) {
  await button(row(page, title), "详情").click();
  await type(page.getByPlaceholder("写下跟进内容"), text);
  await button(page, "发送").click();
  await toast(page, "已添加跟进");
}

async function askToDelete(page, title, answer) {
  await button(row(page, title), "删除").click();
  await button(dialog(page, "提示"), answer).click();
  await dialog(page, "提示").waitFor({ state: "hidden" });
}

export async function signIn(page) {
  await page.goto("/login", { waitUntil: "networkidle" });
  await enterCredentials(page);
  await page.locator(".recent li").first().waitFor();
}

async function closeDrawer(page) {
  await dialog(page, "工单详情").locator(".el-drawer__close-btn").click();
  await dialog(page, "工单详情").waitFor({ state: "hidden" });
}

// What the person goes on to do after the note. Each can be done again on the data that it leaves.

/** This ticket is pending, urgent and of a 科技 customer, so no scenario's filter leaves it out. */
async function followUp(page) {
  await comment(page, "支付回调偶尔超时", "已请客户提供日志");
  await page.locator(".comments").getByText("已请客户提供日志").last().waitFor();
}

async function chooseWeeklyDigest(page) {
  await page.getByText("每周", { exact: true }).click();
  await button(page, "保存").click();
  await toast(page, "设置已保存");
}

export const bugs = [
  {
    name: "comment-not-shown",
    kind: "lost reactivity",
    silent: true,
    bug: [
      {
        file: "src/composables/use-comments.js",
        from: "comments.value = [...comments.value, comment];",
        to: "comments.value.push(comment);",
      },
    ],
    path: "/tickets",
    show: (page) => comment(page, "库存数量与盘点不符", "仓库已重新盘点"),
    note: "something is missing here",
    pointAt: (page) => page.getByRole("heading", { name: "跟进记录" }),
    isRight: async (page) => (await page.locator(".comments li").count()) === 2,
    expect: [{ has: "仓库已重新盘点", in: "dialog" }],
    async later(page) {
      await closeDrawer(page);
      await goTo(page, "个人设置");
      await chooseWeeklyDigest(page);
    },
  },
  {
    name: "assignee-not-saved",
    kind: "wrong payload field",
    silent: true,
    bug: [
      {
        file: "src/api/tickets.js",
        from: "assigneeId: form.assigneeId ?? null,",
        to: "assignee: form.assigneeId ?? null,",
      },
    ],
    path: "/tickets",
    async show(page) {
      await button(row(page, "运单导出缺少收件人"), "编辑").click();
      await choose(page, field(dialog(page, "编辑工单"), "处理人").locator(".el-select"), "赵敏");
      await saveEdit(page);
    },
    note: "这里不对",
    pointAt: (page) => cell(row(page, "运单导出缺少收件人"), ASSIGNEE),
    isRight: (page) => says(cell(row(page, "运单导出缺少收件人"), ASSIGNEE), "赵敏"),
    expect: [{ request: "PUT /api/tickets/*", body: { assigneeId: 4 } }],
    later: followUp,
  },
  {
    name: "pending-filter-dropped",
    kind: "wrong filter",
    silent: true,
    bug: [{ file: "src/api/request.js", from: '(value ?? "") !== ""', to: "value" }],
    path: "/tickets",
    async show(page) {
      await choose(page, page.locator(".search-form .el-select"), "待处理");
      await reloadBy(page, button(page, "查询"));
    },
    note: "I didn't expect this",
    pointAt: (page) => rows(page).first().locator(".el-tag").last(),
    isRight: async (page) => String(await column(page, STATUS)) === String(Array(7).fill("待处理")),
    expect: [{ count: 7 }],
    later: followUp,
  },
  {
    name: "due-date-a-day-early",
    kind: "time zone",
    silent: true,
    bug: [{ file: "src/utils/format.js", from: "new Date(`${day}T00:00:00`)", to: "new Date(day)" }],
    path: "/tickets",
    async show(page) {
      await button(row(page, "支付回调偶尔超时"), "编辑").click();
      await page.getByPlaceholder("选择日期").click();
      await day(page, 25).click();
      await saveEdit(page);
    },
    note: "that's not what I chose",
    pointAt: (page) => cell(row(page, "支付回调偶尔超时"), DUE),
    isRight: (page) => says(cell(row(page, "支付回调偶尔超时"), DUE), "2026年3月25日"),
    expect: [{ text: "2026年3月25日" }],
    later: followUp,
  },
  {
    name: "urgent-tag-unreadable",
    kind: "shared CSS rule",
    silent: true,
    bug: [
      {
        file: "src/styles/index.css",
        from: ".el-table .el-tag--info {\n  color: var(--el-text-color-regular);",
        to: ".el-table .el-tag {\n  color: var(--el-text-color-secondary);",
      },
    ],
    path: "/dashboard",
    async show(page) {
      await goTo(page, "工单管理");
      await rows(page).first().waitFor();
      await reloadBy(page, field(page, "只看紧急").locator(".el-switch"));
    },
    note: "this looks off",
    pointAt: (page) => row(page, "房态同步延迟").getByText("紧急"),
    isRight: (page) =>
      row(page, "房态同步延迟")
        .getByText("紧急")
        .evaluate((tag) => getComputedStyle(tag).color === "rgb(255, 255, 255)"),
    expect: [{ style: { color: "rgb(255, 255, 255)" } }],
    later: followUp,
  },
  {
    name: "closing-a-tab-closes-more",
    kind: "a tab that closes wrongly",
    silent: true,
    bug: [{ file: "src/stores/tags-view.js", from: "splice(index, 1)", to: "splice(index)" }],
    path: "/dashboard",
    async show(page) {
      for (const title of ["工单管理", "客户管理", "个人设置"]) await goTo(page, title);
      await tab(page, "工单管理").locator(".el-icon").click();
    },
    note: "hm, that was odd",
    isRight: async (page) =>
      String(await tabs(page).allInnerTexts()).replace(/\s/g, "") === "工作台,客户管理,个人设置",
    expect: [{ selector: ".tags-view", has: "客户管理" }],
    later: chooseWeeklyDigest,
  },
  {
    name: "deleted-ticket-stays",
    kind: "stale store",
    silent: true,
    bug: [
      {
        file: "src/stores/tickets.js",
        from: "paging.page -= 1;\n    await load();",
        to: "paging.page -= 1;",
      },
    ],
    path: "/tickets",
    async show(page) {
      await askToDelete(page, "课程表无法打印", "确定");
      await toast(page, "删除成功");
    },
    note: "好像没生效",
    isRight: async (page) =>
      (await rows(page).count()) === 10 && !(await row(page, "课程表无法打印").count()),
    expect: [{ selector: ".el-table__body", lacks: "课程表无法打印" }],
    later: followUp,
  },
  {
    name: "amounts-sorted-as-text",
    kind: "wrong sort on the server",
    silent: true,
    bug: [{ file: "server/paging.js", from: '  if (typeof a === "number") return a - b;\n', to: "" }],
    path: "/customers",
    signedOut: true,
    async show(page) {
      await enterCredentials(page);
      await rows(page).first().waitFor();
      await reloadBy(page, header(page, "合同金额"));
    },
    note: "this can't be right",
    pointAt: (page) => cell(rows(page).first(), 3),
    isRight: async (page) => String((await column(page, 0)).slice(0, 3)) === "知行教育,远山物流,青柠传媒",
    expect: [{ order: ["¥7,200.00", "¥9,600.00", "¥18,500.00"], in: "table" }],
    later: (page) => goTo(page, "工单管理").then(() => followUp(page)),
  },
  {
    name: "total-ignores-search",
    kind: "wrong total on the server",
    silent: true,
    bug: [{ file: "server/paging.js", from: "total: found.length", to: "total: rows.length" }],
    path: "/tickets",
    async show(page) {
      await type(page.getByPlaceholder("搜索标题或客户"), "科技");
      await answered(page, "GET", () => page.keyboard.press("Enter"));
    },
    note: "this looks wrong",
    pointAt: (page) => page.locator(".el-pagination__total"),
    isRight: (page) => says(page.locator(".el-pagination__total"), "共 15 条"),
    expect: [{ text: "共 15 条" }],
    later: followUp,
  },
  {
    name: "create-dialog-stays-open",
    kind: "a dialog that will not close",
    silent: false,
    bug: [
      {
        file: "src/stores/tickets.js",
        from: "const { id } = await api.createTicket(form);",
        to: "const { data } = await api.createTicket(form);\n    const id = data.id;",
      },
    ],
    path: "/dashboard",
    async show(page) {
      const editor = dialog(page, "新建工单");
      await goTo(page, "客户管理");
      await page.keyboard.press("Alt+n");
      await type(editor.getByPlaceholder("一句话说明问题"), "月度报表无法下载");
      await choose(page, field(editor, "客户").locator(".el-select"), "禾丰食品");
      await answered(page, "POST", () => button(editor, "确定").click());
      // Only the bug leaves the dialog there to be closed.
      await button(editor, "取消").click();
      await editor.waitFor({ state: "hidden" });
    },
    note: "did that even work?",
    isRight: (page) => says(cell(rows(page).first(), 1), "月度报表无法下载"),
    expect: [{ selector: ".el-table__body", has: "月度报表无法下载" }],
    later: (page) => goTo(page, "个人设置").then(() => chooseWeeklyDigest(page)),
  },
];

const TOUR_TICKET = "打印机驱动无法安装";

async function browseTickets(page) {
  await goTo(page, "工单管理");
  await rows(page).first().waitFor();
  await reloadBy(page, page.locator(".el-pager").getByText("2"));
  await reloadBy(page, page.locator(".el-pagination .btn-prev"));
  await type(page.getByPlaceholder("搜索标题或客户"), "科技");
  await choose(page, page.locator(".search-form .el-select"), "处理中");
  await reloadBy(page, button(page, "查询"));
  await reloadBy(page, field(page, "只看紧急").locator(".el-switch"));
  await page.getByPlaceholder("截止日期从").click();
  await day(page, 10).click();
  await day(page, 20).click();
  await reloadBy(page, button(page, "重置"));
}

async function workOnTicket(page) {
  const editor = dialog(page, "新建工单");
  await page.keyboard.press("Alt+n");
  await type(editor.getByPlaceholder("一句话说明问题"), TOUR_TICKET);
  await choose(page, field(editor, "客户").locator(".el-select"), "远山物流");
  await editor.getByText("高", { exact: true }).click();
  await editor.getByPlaceholder("选择日期").click();
  await day(page, 15).click();
  await type(editor.getByPlaceholder("补充问题描述"), "更换电脑后安装失败");
  await button(editor, "确定").click();
  await toast(page, "已创建");
  await editor.waitFor({ state: "hidden" });

  await button(row(page, TOUR_TICKET), "编辑").click();
  await choose(page, field(dialog(page, "编辑工单"), "处理人").locator(".el-select"), "陈晨");
  await saveEdit(page);

  await comment(page, TOUR_TICKET, "已远程协助安装");
  await page.keyboard.press("Escape");
  await dialog(page, "工单详情").waitFor({ state: "hidden" });

  await button(row(page, TOUR_TICKET), "更多").hover();
  await page.getByRole("menuitem", { name: "标记为已解决" }).click();
  await toast(page, "状态已更新");

  await askToDelete(page, TOUR_TICKET, "取消");
  await askToDelete(page, TOUR_TICKET, "确定");
  await row(page, TOUR_TICKET).waitFor({ state: "detached" });
}

async function visitOtherPages(page) {
  await goTo(page, "客户管理");
  await row(page, "周子涵").waitFor();
  await reloadBy(page, header(page, "合同金额"));
  for (const done of ["已停用", "已启用"]) {
    await row(page, "木棉服饰").locator(".el-switch").click();
    await toast(page, done);
  }

  await page.locator(".navbar .user").hover();
  await page.locator(".el-dropdown-menu").getByRole("menuitem", { name: "个人设置" }).click();
  for (const choice of ["短信", "每周", "短信", "每天"])
    await page.getByText(choice, { exact: true }).click();
  await button(page, "保存").click();
  await toast(page, "设置已保存");

  await tab(page, "客户管理").locator(".el-icon").click();
  await tab(page, "客户管理").waitFor({ state: "detached" });
  await tab(page, "工作台").click();
  await page.locator(".recent li").first().waitFor();
}

export const healthy = {
  path: "/dashboard",
  async show(page) {
    await browseTickets(page);
    await workOnTicket(page);
    await visitOtherPages(page);
  },
};
