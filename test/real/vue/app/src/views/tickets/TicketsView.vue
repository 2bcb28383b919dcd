<script setup>
import { ElMessage, ElMessageBox } from "element-plus";
import { storeToRefs } from "pinia";
import { onMounted, ref } from "vue";
import PriorityTag from "@/components/PriorityTag.vue";
import StatusTag from "@/components/StatusTag.vue";
import TimeAgo from "@/components/TimeAgo.vue";
import { STATUSES } from "@/constants";
import { useTicketStore } from "@/stores/tickets";
import { formatDay } from "@/utils/format";
import TicketDialog from "./TicketDialog.vue";
import TicketDrawer from "./TicketDrawer.vue";
import TicketFilters from "./TicketFilters.vue";

const store = useTicketStore();
const { list, total, loading, paging } = storeToRefs(store);
const drawer = ref();

async function setStatus(ticket, status) {
  await store.setStatus(ticket.id, status);
  ElMessage.success("状态已更新");
}

async function remove(ticket) {
  const answer = await ElMessageBox.confirm(`确定删除工单“${ticket.title}”吗？`, "提示", {
    type: "warning",
  }).catch((action) => action);
  if (answer !== "confirm") return;
  await store.remove(ticket.id);
  ElMessage.success("删除成功");
}

onMounted(store.load);
</script>

<template>
  <TicketFilters />
  <el-card class="page-card" shadow="never">
    <div class="toolbar">
      <el-button type="primary" @click="store.openEditor()">新建工单</el-button>
      <span class="muted">快捷键 Alt + N</span>
    </div>
    <el-table
      v-loading="loading"
      :data="list"
      row-key="id"
      :default-sort="{ prop: paging.sort, order: paging.order }"
      @sort-change="store.sortBy"
    >
      <el-table-column prop="id" label="编号" width="84" sortable="custom" />
      <el-table-column prop="title" label="标题" min-width="160" show-overflow-tooltip />
      <el-table-column prop="customerName" label="客户" width="90" />
      <el-table-column label="优先级" width="80">
        <template #default="{ row }"><PriorityTag :priority="row.priority" /></template>
      </el-table-column>
      <el-table-column label="状态" width="90">
        <template #default="{ row }"><StatusTag :status="row.status" /></template>
      </el-table-column>
      <el-table-column label="处理人" width="80" :formatter="(row) => row.assigneeName || '未分配'" />
      <el-table-column
        prop="dueDate"
        label="截止日期"
        width="140"
        sortable="custom"
        :formatter="(row) => formatDay(row.dueDate)"
      />
      <el-table-column label="更新" width="96">
        <template #default="{ row }"><TimeAgo :time="row.updatedAt" /></template>
      </el-table-column>
      <el-table-column label="操作" width="200" fixed="right">
        <template #default="{ row }">
          <el-button link type="primary" @click="drawer.open(row)">详情</el-button>
          <el-button link type="primary" @click="store.openEditor(row)">编辑</el-button>
          <el-button link type="danger" @click="remove(row)">删除</el-button>
          <el-dropdown class="more" @command="setStatus(row, $event)">
            <el-button link type="primary">更多</el-button>
            <template #dropdown>
              <el-dropdown-menu>
                <el-dropdown-item
                  v-for="{ value, label } in STATUSES"
                  :key="value"
                  :command="value"
                  :disabled="value === row.status"
                >
                  标记为{{ label }}
                </el-dropdown-item>
              </el-dropdown-menu>
            </template>
          </el-dropdown>
        </template>
      </el-table-column>
    </el-table>
    <el-pagination
      v-model:current-page="paging.page"
      v-model:page-size="paging.size"
      background
      layout="total, sizes, prev, pager, next"
      :page-sizes="[10, 20, 50]"
      :total="total"
      @current-change="store.load"
      @size-change="store.search"
    />
  </el-card>
  <TicketDialog />
  <TicketDrawer ref="drawer" />
</template>

<style scoped>
.more {
  margin-left: 12px;
  vertical-align: middle;
}
</style>
