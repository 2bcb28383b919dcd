<script setup>
import { ElMessage } from "element-plus";
import { onMounted, reactive, ref } from "vue";
import { getCustomers, setCustomerEnabled } from "@/api/customers";
import { formatMoney } from "@/utils/format";

const query = reactive({ keyword: "", page: 1, size: 10, sort: "", order: "" });
const result = ref({ list: [], total: 0 });

async function load(changes) {
  result.value = await getCustomers(Object.assign(query, changes));
}

const sortBy = ({ prop, order }) => load({ page: 1, sort: order ? prop : "", order });

async function setEnabled(customer, enabled) {
  Object.assign(customer, await setCustomerEnabled(customer.id, enabled));
  ElMessage.success(`已${enabled ? "启用" : "停用"}${customer.name}`);
}

onMounted(load);
</script>

<template>
  <el-card class="page-card" shadow="never">
    <el-form inline class="search-form" @submit.prevent="load({ page: 1 })">
      <el-form-item><el-input v-model.trim="query.keyword" placeholder="客户名称或联系人" /></el-form-item>
      <el-form-item><el-button type="primary" native-type="submit">查询</el-button></el-form-item>
    </el-form>
  </el-card>
  <el-card class="page-card" shadow="never">
    <el-table :data="result.list" row-key="id" @sort-change="sortBy">
      <el-table-column prop="name" label="客户名称" sortable="custom" />
      <el-table-column prop="contact" label="联系人" />
      <el-table-column prop="city" label="城市" />
      <el-table-column prop="amount" label="合同金额" sortable="custom" align="right" width="160">
        <template #default="{ row }">{{ formatMoney(row.amount) }}</template>
      </el-table-column>
      <el-table-column label="启用" align="center">
        <template #default="{ row }">
          <el-switch :model-value="row.enabled" @change="setEnabled(row, $event)" />
        </template>
      </el-table-column>
    </el-table>
    <el-pagination
      background
      layout="total, prev, pager, next"
      :current-page="query.page"
      :total="result.total"
      @update:current-page="load({ page: $event })"
    />
  </el-card>
</template>
