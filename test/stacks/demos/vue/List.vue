<script setup>
import { ref } from "vue";

const length = ref(0);
</script>

<template>
  <button @click="length = 15000">Fill</button>
  <ul>
    <li v-for="number in length" :key="number">
      <b>Row {{ number }}</b>
    </li>
  </ul>
</template>
