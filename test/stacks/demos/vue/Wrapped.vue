<script setup>
import { KitButton as Action } from "kit/vue";
</script>

<template>
  <Action>Wrapped library</Action>
</template>
