<script setup>
import { useRoute, useRouter } from "vue-router";
import { useTagsViewStore } from "@/stores/tags-view";

const route = useRoute();
const router = useRouter();
const tagsView = useTagsViewStore();

function close(tag) {
  tagsView.remove(tag.path);
  if (tag.path === route.path) router.push(tagsView.visited.at(-1).path);
}
</script>

<template>
  <div class="tags-view">
    <router-link
      v-for="tag in tagsView.visited"
      :key="tag.path"
      :to="tag.path"
      class="tags-view-item"
      active-class="active"
    >
      {{ tag.title }}
      <el-icon v-if="!tag.affix" :size="12" @click.prevent.stop="close(tag)">
        <svg viewBox="0 0 12 12"><path d="M3 3l6 6M9 3l-6 6" stroke="currentColor" /></svg>
      </el-icon>
    </router-link>
  </div>
</template>

<style scoped>
.tags-view {
  display: flex;
  gap: 6px;
  padding: 5px 12px;
  background: #fff;
}
.tags-view-item {
  display: inline-flex;
  align-items: center;
  gap: 6px;
  height: 24px;
  padding: 0 8px;
  border: 1px solid var(--el-border-color);
  border-radius: 3px;
  color: inherit;
  font-size: 12px;
  text-decoration: none;
}
.tags-view-item.active {
  border-color: var(--el-color-primary);
  background: var(--el-color-primary);
  color: #fff;
}
.el-icon:hover {
  border-radius: 50%;
  background: rgb(0 0 0 / 15%);
}
</style>
