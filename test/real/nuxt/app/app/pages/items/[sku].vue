<script setup lang="ts">
const { sku } = useRoute().params;
const { data: item, error, refresh } = await useFetch(`/api/items/${sku}`);
const quantity = ref<number>();
const reason = ref("");
const problem = ref("");

async function move(direction: "in" | "out") {
  problem.value = "";
  try {
    const body = { direction, quantity: quantity.value, reason: reason.value };
    await $fetch(`/api/items/${sku}/movements`, { method: "POST", body });
    quantity.value = undefined;
    reason.value = "";
    await refresh();
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <h1 v-if="error">This item could not be loaded</h1>
  <div v-else-if="item">
    <h1>{{ item.name }}</h1>
    <p>
      <strong class="on-hand">{{ item.onHand }} on hand</strong>
    </p>
    <p>{{ item.lastDelivered ? `Last delivery: ${item.lastDelivered}` : "No deliveries yet" }}</p>
    <form @submit.prevent>
      <label>Quantity <input v-model.number="quantity" inputmode="numeric" size="6" /></label>
      <label>Reason <input v-model="reason" /></label>
      <button type="button" @click="move('in')">Receive</button>
      <button type="button" @click="move('out')">Take out</button>
    </form>
    <p v-if="problem" role="alert">{{ problem }}</p>
    <table>
      <thead>
        <tr>
          <th>Reason</th>
          <th>Change</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="movement in item.movements" :key="movement.id">
          <td>{{ movement.reason }}</td>
          <td>{{ movement.change }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>
