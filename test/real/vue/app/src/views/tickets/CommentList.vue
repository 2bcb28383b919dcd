<script setup>
import TimeAgo from "@/components/TimeAgo.vue";

defineProps({ comments: { type: Array, required: true } });
</script>

<template>
  <h4>跟进记录（{{ comments.length }}）</h4>
  <ul class="comments">
    <li v-for="comment in comments" :key="comment.id">
      <strong>{{ comment.author }}</strong> <TimeAgo :time="comment.createdAt" />
      <p>{{ comment.content }}</p>
    </li>
  </ul>
</template>

<style scoped>
.comments {
  margin: 0;
  padding: 0;
  list-style: none;
}
.comments li {
  padding: 10px 0;
  border-top: 1px solid var(--el-border-color-lighter);
}
.comments p {
  margin: 6px 0 0;
}
</style>
