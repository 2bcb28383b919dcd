<script setup>
import { Recorder } from "showtell/vue";
import ReadingList from "./ReadingList.vue";
</script>

<template>
  <main>
    <h1>Reading list</h1>
    <ReadingList />
  </main>
  <Recorder force-enable-param />
</template>
