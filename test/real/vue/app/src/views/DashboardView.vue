<script setup>
import { onMounted, ref } from "vue";
import { getOverview } from "@/api/tickets";
import StatusTag from "@/components/StatusTag.vue";
import TimeAgo from "@/components/TimeAgo.vue";
import { STATUSES } from "@/constants";

const overview = ref({ counts: [], recent: [] });
onMounted(async () => (overview.value = await getOverview()));
</script>

<template>
  <el-row :gutter="12">
    <el-col v-for="{ value, label } in STATUSES" :key="value" :span="6">
      <el-card class="page-card" shadow="never"
        ><el-statistic :title="label" :value="overview.counts[value]"
      /></el-card>
    </el-col>
  </el-row>
  <el-card class="page-card" shadow="never" header="最近更新">
    <ul class="recent">
      <li v-for="ticket in overview.recent" :key="ticket.id">
        <StatusTag :status="ticket.status" />
        <span class="title">{{ ticket.customerName }}：{{ ticket.title }}</span>
        <TimeAgo :time="ticket.updatedAt" />
      </li>
    </ul>
  </el-card>
</template>

<style scoped>
.recent {
  margin: 0;
  padding: 0;
}
.recent li {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 8px 0;
}
.title {
  flex: 1;
}
</style>
