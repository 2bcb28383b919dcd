export default defineEventHandler(() => readStock().items);
