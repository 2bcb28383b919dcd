<script setup>
import { KitButton } from "kit/vue";
import { onMounted, ref } from "vue";
import Card from "./Card.vue";
import { fail } from "./fail.js";
import Hot from "./Hot.vue";
import HotRoot from "./HotRoot.vue";
import List from "./List.vue";
import Static from "./Static.vue";
import Wrapped from "./Wrapped.vue";

const mounted = ref(false);
const swapped = ref(false);
const [first, second] = ["Twin one", "Twin two"];
onMounted(() => (mounted.value = true));
</script>

<template>
  <main :data-ready="mounted">
    <!-- <button>Named</button> -->
    <button @click="fail">Plain</button>
    <Card>
      <button>Slotted</button>
    </Card>
    <p>
      <button>{{ first }}</button>
      <button>{{ second }}</button>
    </p>
    <KitButton>Library</KitButton>
    <Wrapped />
    <div data-component="Toolbar">
      <button type="button">Named</button>
    </div>
    <button v-if="swapped">After swap</button>
    <button v-else @click="swapped = true">Before swap</button>
    <Teleport v-if="mounted" to="body">
      <button>Portal</button>
    </Teleport>
    <Static />
    <Hot />
    <HotRoot />
    <List />
  </main>
</template>
