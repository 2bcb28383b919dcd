import { shallowRef, watch } from "vue";
import { addComment, getComments } from "@/api/tickets";

/** The comments of whichever ticket the ref holds. */
export function useComments(ticket) {
  const comments = shallowRef([]);

  watch(ticket, async (current) => {
    comments.value = [];
    const loaded = await getComments(current.id);
    if (current === ticket.value) comments.value = loaded;
  });

  async function post(content) {
    const comment = await addComment(ticket.value.id, content);
    comments.value = [...comments.value, comment];
  }

  return { comments, post };
}
