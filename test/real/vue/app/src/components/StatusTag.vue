<script setup>
import { STATUSES } from "@/constants";

defineProps({ status: { type: Number, required: true } });
</script>

<template>
  <el-tag :type="STATUSES[status].type" disable-transitions>{{ STATUSES[status].label }}</el-tag>
</template>
