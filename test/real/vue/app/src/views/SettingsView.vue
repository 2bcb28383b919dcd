<script setup>
import { ElMessage } from "element-plus";
import { reactive } from "vue";
import { useUserStore } from "@/stores/user";

const user = useUserStore();
const { name, notify, digest, channels } = user.profile;
const form = reactive({ name, notify, digest, channels });

async function save() {
  await user.saveProfile(form);
  ElMessage.success("设置已保存");
}
</script>

<template>
  <el-card class="page-card" shadow="never" header="资料与通知">
    <el-form :model="form" label-width="100px" style="max-width: 460px" @submit.prevent="save">
      <el-form-item label="昵称"><el-input v-model.trim="form.name" maxlength="12" /></el-form-item>
      <el-form-item label="新工单提醒"><el-switch v-model="form.notify" /></el-form-item>
      <el-form-item label="通知渠道">
        <el-checkbox-group v-model="form.channels">
          <el-checkbox value="mail">邮件</el-checkbox>
          <el-checkbox value="sms">短信</el-checkbox>
          <el-checkbox value="inbox">站内信</el-checkbox>
        </el-checkbox-group>
      </el-form-item>
      <el-form-item label="汇总频率">
        <el-radio-group v-model="form.digest">
          <el-radio value="daily">每天</el-radio>
          <el-radio value="weekly">每周</el-radio>
        </el-radio-group>
      </el-form-item>
      <el-form-item
        ><el-button type="primary" native-type="submit" :disabled="!form.name">保存</el-button></el-form-item
      >
    </el-form>
  </el-card>
</template>
