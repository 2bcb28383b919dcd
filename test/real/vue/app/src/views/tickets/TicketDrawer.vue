<script setup>
import { ElMessage } from "element-plus";
import { ref } from "vue";
import PriorityTag from "@/components/PriorityTag.vue";
import StatusTag from "@/components/StatusTag.vue";
import { useComments } from "@/composables/use-comments";
import { formatDay, formatTime } from "@/utils/format";
import CommentList from "./CommentList.vue";

const visible = ref(false);
const ticket = ref(null);
const draft = ref("");
const { comments, post } = useComments(ticket);

function open(row) {
  ticket.value = { ...row };
  draft.value = "";
  visible.value = true;
}

async function send() {
  await post(draft.value.trim());
  draft.value = "";
  ElMessage.success("已添加跟进");
}

defineExpose({ open });
</script>

<template>
  <el-drawer v-model="visible" title="工单详情" size="480px">
    <template v-if="ticket">
      <el-descriptions :title="ticket.title" :column="2" border label-width="84px">
        <el-descriptions-item label="客户">{{ ticket.customerName }}</el-descriptions-item>
        <el-descriptions-item label="处理人">{{ ticket.assigneeName || "未分配" }}</el-descriptions-item>
        <el-descriptions-item label="状态"><StatusTag :status="ticket.status" /></el-descriptions-item>
        <el-descriptions-item label="优先级"
          ><PriorityTag :priority="ticket.priority"
        /></el-descriptions-item>
        <el-descriptions-item label="创建时间" :span="2">{{
          formatTime(ticket.createdAt)
        }}</el-descriptions-item>
        <el-descriptions-item label="截止日期" :span="2">{{
          formatDay(ticket.dueDate)
        }}</el-descriptions-item>
        <el-descriptions-item label="描述" :span="2">{{ ticket.description || "—" }}</el-descriptions-item>
      </el-descriptions>
      <div class="reply">
        <el-input v-model="draft" type="textarea" placeholder="写下跟进内容" />
        <el-button type="primary" :disabled="!draft.trim()" @click="send">发送</el-button>
      </div>
      <CommentList :comments="comments" />
    </template>
  </el-drawer>
</template>

<style scoped>
.reply {
  display: flex;
  align-items: flex-end;
  gap: 8px;
  margin-top: 20px;
}
</style>
