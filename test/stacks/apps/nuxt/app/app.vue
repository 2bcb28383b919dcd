<script setup>
import { Recorder } from "showtell/vue";
import Demo from "./demo/Demo.vue";
</script>

<template>
  <Demo />
  <Recorder force-enable save-to="zip" />
</template>
