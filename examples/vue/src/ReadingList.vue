<script setup>
import { computed, ref } from "vue";
import { BOOKS, byAuthor } from "./books.js";

const books = ref(BOOKS);
const title = ref("");
const unread = computed(() => books.value.filter((book) => !book.read).length);

function add() {
  books.value.push({ title: title.value, read: false });
  title.value = "";
}
</script>

<template>
  <form class="row" @submit.prevent="add">
    <input v-model.trim="title" aria-label="Title" placeholder="Title" required />
    <button>Add</button>
  </form>
  <ul>
    <li v-for="(book, index) in books" :key="index" class="row">
      <label :class="{ read: book.read }"
        ><input v-model="book.read" type="checkbox" />{{ book.title }}</label
      >
      <p>{{ book.author ?? "Unknown" }}</p>
    </li>
  </ul>
  <div class="row">
    <p>{{ unread }} to read</p>
    <button @click="books.sort(byAuthor)">Sort by author</button>
  </div>
</template>
