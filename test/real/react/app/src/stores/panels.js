import { create } from "zustand";

export const BLANK_ORDER = {
  reference: "",
  customerId: "",
  productId: "",
  quantity: 1,
  status: "pending",
  express: false,
  deliveryDate: "",
};

export const usePanels = create((set) => ({
  editing: null,
  draft: null,
  viewingId: null,
  deleting: null,

  openEditor: (order = BLANK_ORDER) => set({ editing: order }),
  changeField: (name, value) => set(({ editing }) => ({ editing: { ...editing, [name]: value } })),
  /** A new order that was begun and not saved is kept, so that a stray click loses nothing. */
  dismissEditor: () =>
    set(({ editing, draft }) => ({
      editing: null,
      draft: editing.id || editing === BLANK_ORDER ? draft : editing,
    })),
  finishEditing: () => set(({ editing, draft }) => ({ editing: null, draft: editing?.id ? draft : null })),
  discardDraft: () => set({ draft: null }),

  openDrawer: (id) => set({ viewingId: id }),
  closeDrawer: () => set({ viewingId: null }),

  askToDelete: (order) => set({ deleting: order }),
  closeConfirm: () => set({ deleting: null }),
}));
