<script setup>
import { ElMessage } from "element-plus";
import { onMounted, ref, watch } from "vue";
import { getOptions } from "@/api/tickets";
import { PRIORITIES } from "@/constants";
import { useTicketStore } from "@/stores/tickets";

const BLANK = { title: "", description: "", priority: "normal" };
const rules = {
  title: { required: true, whitespace: true, message: "请输入标题" },
  customerId: { required: true, message: "请选择客户" },
};

const { editor, create, update } = useTicketStore();
const formRef = ref();
const form = ref({ ...BLANK });
const options = ref({ agents: [], customers: [] });
const saving = ref(false);

onMounted(async () => (options.value = await getOptions()));
watch(
  () => editor.open,
  (open) => {
    if (open) form.value = { ...BLANK, ...editor.ticket };
  },
);

async function submit() {
  if (!(await formRef.value.validate().catch(() => false))) return;
  saving.value = true;
  try {
    if (editor.ticket) {
      await update(editor.ticket.id, form.value);
      ElMessage.success("保存成功");
    } else {
      const id = await create(form.value);
      if (id) ElMessage.success(`工单 ${id} 已创建`);
    }
  } finally {
    saving.value = false;
  }
}
</script>

<template>
  <el-dialog
    v-model="editor.open"
    :title="editor.ticket ? '编辑工单' : '新建工单'"
    width="520px"
    top="8vh"
    destroy-on-close
  >
    <el-form ref="formRef" :model="form" :rules="rules" label-width="80px" @submit.prevent>
      <el-form-item label="标题" prop="title"
        ><el-input v-model="form.title" placeholder="一句话说明问题"
      /></el-form-item>
      <el-form-item label="客户" prop="customerId">
        <el-select v-model="form.customerId" placeholder="请选择客户" filterable>
          <el-option
            v-for="{ id, name, enabled } in options.customers"
            :key="id"
            :value="id"
            :label="name"
            :disabled="!enabled"
          />
        </el-select>
      </el-form-item>
      <el-form-item label="处理人">
        <el-select v-model="form.assigneeId" placeholder="暂不分配" clearable>
          <el-option v-for="{ id, name } in options.agents" :key="id" :value="id" :label="name" />
        </el-select>
      </el-form-item>
      <el-form-item label="优先级">
        <el-radio-group v-model="form.priority">
          <el-radio-button v-for="({ label }, value) in PRIORITIES" :key="value" :value="value">{{
            label
          }}</el-radio-button>
        </el-radio-group>
      </el-form-item>
      <el-form-item label="截止日期">
        <el-date-picker v-model="form.dueDate" value-format="YYYY-MM-DD" placeholder="选择日期" />
      </el-form-item>
      <el-form-item>
        <el-input v-model="form.description" type="textarea" :rows="3" placeholder="补充问题描述（选填）" />
      </el-form-item>
    </el-form>
    <template #footer>
      <el-button @click="editor.open = false">取消</el-button>
      <el-button type="primary" :loading="saving" @click="submit">确定</el-button>
    </template>
  </el-dialog>
</template>
