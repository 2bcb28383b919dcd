<script setup lang="ts">
const { data: items, refresh } = await useFetch("/api/items", { default: () => [] });
const draft = reactive({ sku: "", name: "" });
const problem = ref("");

const isLow = (item: Item) => item.onHand <= item.reorderAt;
const lowCount = computed(() => items.value.filter(isLow).length);

async function add() {
  problem.value = "";
  try {
    await $fetch("/api/items", { method: "POST", body: draft });
    Object.assign(draft, { sku: "", name: "" });
    await refresh();
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <div>
    <h1>Items</h1>
    <p class="summary">{{ lowCount }} of {{ items.length }} items need reordering</p>
    <table>
      <thead>
        <tr>
          <th>Code</th>
          <th>Item</th>
          <th>On hand</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="item in items" :key="item.sku">
          <td>{{ item.sku }}</td>
          <td>
            <NuxtLink :to="`/items/${item.sku}`">{{ item.name }}</NuxtLink>
          </td>
          <td :class="{ low: isLow(item) }">{{ item.onHand }}</td>
        </tr>
      </tbody>
    </table>
    <form @submit.prevent="add">
      <label>Code <input v-model="draft.sku" required /></label>
      <label>Name <input v-model="draft.name" required /></label>
      <button>Add item</button>
    </form>
    <p v-if="problem" role="alert">{{ problem }}</p>
  </div>
</template>
