<script setup>
import { useNow } from "@/composables/use-now";
import { useUserStore } from "@/stores/user";
import { formatTime } from "@/utils/format";

const user = useUserStore();
const now = useNow(1000);
</script>

<template>
  <el-header height="48px" class="navbar">
    <el-breadcrumb>
      <el-breadcrumb-item>首页</el-breadcrumb-item>
      <el-breadcrumb-item>{{ $route.meta.title }}</el-breadcrumb-item>
    </el-breadcrumb>
    <span class="clock muted">{{ formatTime(now) }}</span>
    <el-dropdown>
      <span class="user">
        <el-avatar :size="26">{{ user.profile.name[0] }}</el-avatar>
        {{ user.profile.name }}
      </span>
      <template #dropdown>
        <el-dropdown-menu>
          <el-dropdown-item @click="$router.push('/settings')">个人设置</el-dropdown-item>
          <el-dropdown-item divided @click="user.logout()">退出登录</el-dropdown-item>
        </el-dropdown-menu>
      </template>
    </el-dropdown>
  </el-header>
</template>

<style scoped>
.navbar {
  display: flex;
  align-items: center;
  gap: 20px;
  border-bottom: 1px solid var(--el-border-color-lighter);
  background: #fff;
}
.clock {
  margin-left: auto;
  font-variant-numeric: tabular-nums;
}
.user {
  display: flex;
  align-items: center;
  gap: 8px;
  outline: none;
  cursor: pointer;
}
</style>
