<script setup>
import { computed } from "vue";
import { PRIORITIES } from "@/constants";

const props = defineProps({ priority: { type: String, required: true } });
const look = computed(() => PRIORITIES[props.priority]);
</script>

<template>
  <el-tag :type="look.type" :effect="look.effect" disable-transitions>{{ look.label }}</el-tag>
</template>
