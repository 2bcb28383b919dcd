<script setup>
import { STATUSES } from "@/constants";
import { useTicketStore } from "@/stores/tickets";

const { filters, search, reset } = useTicketStore();
</script>

<template>
  <el-card class="page-card" shadow="never">
    <el-form inline class="search-form" :model="filters" @submit.prevent="search">
      <el-form-item>
        <el-input
          v-model.trim="filters.keyword"
          placeholder="搜索标题或客户"
          clearable
          style="width: 180px"
        />
      </el-form-item>
      <el-form-item>
        <el-select v-model="filters.status" placeholder="全部状态" clearable style="width: 120px">
          <el-option v-for="{ value, label } in STATUSES" :key="value" :value="value" :label="label" />
        </el-select>
      </el-form-item>
      <el-form-item>
        <el-date-picker
          v-model="filters.due"
          type="daterange"
          value-format="YYYY-MM-DD"
          start-placeholder="截止日期从"
          end-placeholder="到"
          style="width: 240px"
        />
      </el-form-item>
      <el-form-item label="只看紧急"
        ><el-switch v-model="filters.urgentOnly" @change="search"
      /></el-form-item>
      <el-form-item>
        <el-button type="primary" native-type="submit">查询</el-button>
        <el-button @click="reset">重置</el-button>
      </el-form-item>
    </el-form>
  </el-card>
</template>
