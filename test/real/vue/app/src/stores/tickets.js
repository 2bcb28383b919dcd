import { defineStore } from "pinia";
import { reactive, ref } from "vue";
import * as api from "@/api/tickets";

const noFilters = () => ({ keyword: "", status: undefined, due: null, urgentOnly: false });

export const useTicketStore = defineStore("tickets", () => {
  const list = ref([]);
  const total = ref(0);
  const loading = ref(false);
  const filters = reactive(noFilters());
  const paging = reactive({ page: 1, size: 10, sort: "", order: "" });
  const editor = reactive({ open: false, ticket: null });
  let latestLoad = 0;

  async function load() {
    const thisLoad = ++latestLoad;
    const { keyword, status, due, urgentOnly } = filters;
    const [dueFrom, dueTo] = due ?? [];
    const priority = urgentOnly ? "urgent" : "";
    loading.value = true;
    try {
      const result = await api.getTickets({ ...paging, keyword, status, priority, dueFrom, dueTo });
      if (thisLoad !== latestLoad) return;
      list.value = result.list;
      total.value = result.total;
    } finally {
      if (thisLoad === latestLoad) loading.value = false;
    }
  }

  function search() {
    paging.page = 1;
    return load();
  }

  function reset() {
    Object.assign(filters, noFilters());
    return search();
  }

  function sortBy({ prop, order }) {
    Object.assign(paging, { sort: order ? prop : "", order });
    return search();
  }

  function openEditor(ticket = null) {
    Object.assign(editor, { open: true, ticket });
  }

  async function create(form) {
    const { id } = await api.createTicket(form);
    editor.open = false;
    await search();
    return id;
  }

  async function update(id, form) {
    await api.updateTicket(id, form);
    editor.open = false;
    await load();
  }

  async function setStatus(id, status) {
    await api.setTicketStatus(id, status);
    await load();
  }

  async function remove(id) {
    await api.deleteTicket(id);
    if (list.value.length === 1 && paging.page > 1) paging.page -= 1;
    await load();
  }

  return {
    list,
    total,
    loading,
    filters,
    paging,
    editor,
    load,
    search,
    reset,
    sortBy,
    openEditor,
    create,
    update,
    setStatus,
    remove,
  };
});
