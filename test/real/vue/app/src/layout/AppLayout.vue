<script setup>
import { useRouter } from "vue-router";
import { useAltShortcut } from "@/composables/use-shortcut";
import { useTicketStore } from "@/stores/tickets";
import NavBar from "./NavBar.vue";
import TagsView from "./TagsView.vue";

const router = useRouter();
const tickets = useTicketStore();
const menu = router.options.routes.find(({ path }) => path === "/").children;

useAltShortcut("KeyN", async () => {
  if (tickets.editor.open) return;
  await router.push("/tickets");
  tickets.openEditor();
});
</script>

<template>
  <el-container class="layout">
    <el-aside width="168px" class="sidebar">
      <div class="logo">青禾工单</div>
      <el-menu router :default-active="$route.path">
        <el-menu-item v-for="{ path, meta } in menu" :key="path" :index="path">{{ meta.title }}</el-menu-item>
      </el-menu>
    </el-aside>
    <el-container direction="vertical">
      <NavBar />
      <TagsView />
      <el-main><router-view /></el-main>
    </el-container>
  </el-container>
</template>

<style scoped>
.layout {
  height: 100vh;
}
.sidebar {
  --el-menu-bg-color: #001428;
  --el-menu-text-color: #c0c4cc;
  --el-menu-hover-bg-color: #12304d;
  background: var(--el-menu-bg-color);
}
.el-menu {
  border-right: 0;
}
.el-main {
  padding: 12px;
}
.logo {
  padding: 0 20px;
  color: #fff;
  font-size: 18px;
  font-weight: 600;
  line-height: 48px;
}
</style>
