<script setup>
import { reactive, ref } from "vue";
import { useRoute, useRouter } from "vue-router";
import { useUserStore } from "@/stores/user";

const route = useRoute();
const router = useRouter();
const user = useUserStore();
const formRef = ref();
const form = reactive({ email: "", password: "" });
const submitting = ref(false);
const rules = {
  email: { required: true, message: "请输入邮箱", trigger: "blur" },
  password: { required: true, message: "请输入密码", trigger: "blur" },
};

async function submit() {
  submitting.value = true;
  try {
    await formRef.value.validate();
    await user.login(form);
    await router.replace(route.query.redirect ?? "/");
  } catch {
    // The form or the request's interceptor has already said why.
  } finally {
    submitting.value = false;
  }
}
</script>

<template>
  <el-card class="login">
    <h1>青禾工单</h1>
    <el-form ref="formRef" :model="form" :rules="rules" size="large" @submit.prevent="submit">
      <el-form-item prop="email"><el-input v-model.trim="form.email" placeholder="邮箱" /></el-form-item>
      <el-form-item prop="password">
        <el-input v-model="form.password" type="password" placeholder="密码" show-password />
      </el-form-item>
      <el-button type="primary" native-type="submit" :loading="submitting">登录</el-button>
    </el-form>
  </el-card>
</template>

<style scoped>
.login {
  width: 380px;
  margin: 20vh auto 0;
}
h1 {
  margin: 8px 0 24px;
  text-align: center;
}
.el-button {
  width: 100%;
}
</style>
