<script setup>
import { Recorder } from "showtell/vue";
</script>

<template>
  <router-view />
  <Recorder />
</template>
