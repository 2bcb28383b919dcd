import { createRouter, createWebHistory } from "vue-router";
import AppLayout from "@/layout/AppLayout.vue";
import { useTagsViewStore } from "@/stores/tags-view";
import { useUserStore } from "@/stores/user";
import { getToken } from "@/utils/token";

const pages = [
  {
    path: "/dashboard",
    component: () => import("@/views/DashboardView.vue"),
    meta: { title: "工作台", affix: true },
  },
  {
    path: "/tickets",
    component: () => import("@/views/tickets/TicketsView.vue"),
    meta: { title: "工单管理" },
  },
  { path: "/customers", component: () => import("@/views/CustomersView.vue"), meta: { title: "客户管理" } },
  { path: "/settings", component: () => import("@/views/SettingsView.vue"), meta: { title: "个人设置" } },
];

export const router = createRouter({
  history: createWebHistory(),
  routes: [
    {
      path: "/login",
      component: () => import("@/views/LoginView.vue"),
      meta: { title: "登录", public: true },
    },
    { path: "/", component: AppLayout, redirect: "/dashboard", children: pages },
    { path: "/:unknown(.*)", redirect: "/dashboard" },
  ],
});

router.beforeEach(async (to) => {
  if (to.meta.public) return true;
  const login = { path: "/login", query: { redirect: to.fullPath } };
  if (!getToken()) return login;
  const user = useUserStore();
  try {
    if (!user.profile) await user.loadProfile();
    return true;
  } catch {
    return login;
  }
});

router.afterEach((to, _from, failure) => {
  if (failure) return;
  document.title = `${to.meta.title} - 青禾工单`;
  if (to.meta.public) return;
  const tagsView = useTagsViewStore();
  for (const page of pages) if (page.meta.affix) tagsView.add(page);
  tagsView.add(to);
});
