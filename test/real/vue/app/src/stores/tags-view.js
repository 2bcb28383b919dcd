import { defineStore } from "pinia";
import { ref } from "vue";

export const useTagsViewStore = defineStore("tags-view", () => {
  const visited = ref([]);

  function add({ path, meta }) {
    if (!visited.value.some((tag) => tag.path === path)) visited.value.push({ path, ...meta });
  }

  function remove(path) {
    const index = visited.value.findIndex((tag) => tag.path === path);
    if (index !== -1) visited.value.splice(index, 1);
  }

  return { visited, add, remove };
});
