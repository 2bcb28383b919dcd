const AGENTS = ["王磊", "李娜", "陈晨", "赵敏"];

const CUSTOMERS = [
  ["星河科技", "周子涵", "上海", 128000],
  ["远山物流", "吴建国", "成都", 9600],
  ["云帆科技", "郑雨桐", "杭州", 86000],
  ["禾丰食品", "孙丽华", "郑州", 45000],
  ["蓝鲸科技", "钱浩然", "深圳", 1250000],
  ["知行教育", "冯晓燕", "北京", 7200],
  ["百川医药", "许文博", "南京", 360000],
  ["木棉服饰", "何静怡", "广州", 23800],
  ["北辰建材", "高志强", "天津", 54000],
  ["青柠传媒", "林思琪", "长沙", 18500],
  ["海岳酒店", "罗振宇", "青岛", 210000],
  ["锦程旅游", "梁佳慧", "西安", 31000],
];

/** Title, customer, assignee, priority and status, newest first. */
const TICKETS = [
  ["登录后页面空白", 1, 1, "urgent", 1],
  ["运单导出缺少收件人", 2, 2, "normal", 0],
  ["发票抬头需要修改", 3, 3, "low", 2],
  ["库存数量与盘点不符", 4, 1, "high", 1],
  ["支付回调偶尔超时", 5, 4, "urgent", 0],
  ["课程表无法打印", 6, 2, "normal", 3],
  ["申请增加子账号", 7, 3, "low", 0],
  ["商品图片上传失败", 8, 4, "high", 2],
  ["对账单金额有误", 1, 2, "high", 1],
  ["短信验证码收不到", 3, 1, "normal", 0],
  ["合同到期续费咨询", 9, 3, "low", 2],
  ["接口调用频率受限", 5, 4, "high", 1],
  ["视频转码速度太慢", 10, 1, "normal", 0],
  ["房态同步延迟", 11, 2, "urgent", 1],
  ["单点登录配置求助", 1, 3, "normal", 2],
  ["行程单日期显示错误", 12, 4, "normal", 3],
  ["审批流程卡在第二步", 3, 1, "high", 0],
  ["希望支持批量导入", 2, 2, "low", 3],
  ["数据看板加载缓慢", 5, 3, "normal", 2],
  ["批号追溯查询不到", 7, 4, "urgent", 2],
  ["邮件通知重复发送", 1, 1, "normal", 1],
  ["优惠券无法叠加使用", 8, 2, "low", 3],
  ["自定义域名证书过期", 3, 3, "high", 2],
  ["供应商资料无法保存", 4, 4, "normal", 0],
  ["操作日志缺少记录", 5, 1, "normal", 3],
  ["学员名单排序混乱", 6, 2, "low", 2],
  ["移动端按钮被遮挡", 1, 3, "low", 3],
  ["报价单模板调整", 9, 4, "normal", 2],
  ["离职员工权限回收", 3, 1, "high", 3],
  ["会员积分未到账", 11, 2, "normal", 2],
  ["测试环境申请扩容", 5, 3, "low", 3],
  ["退款进度查询", 12, 4, "normal", 3],
];

const DAY_MS = 86_400_000;
const NEWEST = Date.parse("2026-03-12T02:30:00Z");
const daysAfter = (days) => new Date(NEWEST + days * DAY_MS).toISOString();

export function seed() {
  const tickets = TICKETS.map(([title, customerId, assigneeId, priority, status], index) => ({
    id: 1032 - index,
    title,
    description: `${CUSTOMERS[customerId - 1][1]}来电反馈：${title}，希望尽快答复。`,
    customerId,
    assigneeId,
    priority,
    status,
    dueDate: daysAfter(6 - index).slice(0, 10),
    createdAt: daysAfter(-index),
    updatedAt: daysAfter(0.25 - index),
  }));
  return {
    tokens: [],
    profile: { email: "ada@example.com", name: "艾达", notify: true, digest: "daily", channels: ["mail"] },
    agents: AGENTS.map((name, index) => ({ id: index + 1, name })),
    customers: CUSTOMERS.map(([name, contact, city, amount], index) => ({
      id: index + 1,
      name,
      contact,
      city,
      amount,
      enabled: index !== 9,
    })),
    nextTicketId: 1033,
    tickets,
    comments: tickets
      .filter(({ status }) => status > 0)
      .map(({ id, assigneeId, updatedAt }) => ({
        id: `comment-${id}`,
        ticketId: id,
        author: AGENTS[assigneeId - 1],
        content: "已联系客户，正在排查原因。",
        createdAt: updatedAt,
      })),
  };
}
