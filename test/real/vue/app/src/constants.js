/** In the order of their values, so a status is also its index. */
export const STATUSES = [
  { value: 0, label: "待处理", type: "warning" },
  { value: 1, label: "处理中", type: "primary" },
  { value: 2, label: "已解决", type: "success" },
  { value: 3, label: "已关闭", type: "info" },
];

export const PRIORITIES = {
  low: { label: "低", type: "info", effect: "plain" },
  normal: { label: "普通", type: "primary", effect: "plain" },
  high: { label: "高", type: "warning", effect: "plain" },
  urgent: { label: "紧急", type: "danger", effect: "dark" },
};
