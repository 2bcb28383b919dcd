<script setup lang="ts">
import { Recorder } from "showtell/vue";
</script>

<template>
  <nav><NuxtLink to="/">Stockroom</NuxtLink></nav>
  <main><NuxtPage /></main>
  <Recorder />
</template>
