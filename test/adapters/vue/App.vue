<script setup>
import { Recorder } from "showtell/vue";
import { hear } from "../shared.js";
import Controls from "./Controls.vue";

defineProps(["recorders", "options", "headless"]);
</script>

<template>
  <main>
    <h1>Edition 1</h1>
    <Controls v-if="headless" :options="headless" />
    <Recorder
      v-for="index in recorders"
      :key="index"
      force-enable-param
      v-bind="options"
      @click="hear('click')($event)"
      @status-change="hear('status')($event)"
      @session-complete="hear('complete')($event)"
    />
  </main>
</template>
