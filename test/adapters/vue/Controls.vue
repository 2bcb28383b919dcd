<script setup>
import { useRecorder } from "showtell/vue";

const props = defineProps(["options"]);
const { status, start, pause, stop } = useRecorder(() => props.options);
</script>

<template>
  <p>
    <output>{{ status }}</output>
    <button @click="start({ screen: false, microphone: false, screenshots: false })">Begin</button>
    <button @click="pause">Hold</button>
    <button @click="stop">Finish</button>
  </p>
</template>
