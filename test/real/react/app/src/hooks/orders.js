import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import * as api from "../api/orders.js";
import { usePanels } from "../stores/panels.js";
import { keys } from "./keys.js";

export const useOrders = (filters) =>
  useQuery({
    queryKey: keys.orderList(filters),
    queryFn: () => api.fetchOrders(filters),
    placeholderData: keepPreviousData,
  });

export const useOrder = (id) => useQuery({ queryKey: keys.order(id), queryFn: () => api.fetchOrder(id) });

function useOrderMutation(mutationFn, onDone) {
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn,
    onSuccess(data, variables) {
      queryClient.invalidateQueries({ queryKey: keys.orders });
      queryClient.invalidateQueries({ queryKey: keys.reports });
      onDone(data, variables);
    },
  });
}

export function useSaveOrder() {
  const close = usePanels((state) => state.finishEditing);
  return useOrderMutation(
    (values) => (values.id ? api.updateOrder(values) : api.createOrder(values)),
    (order, values) => {
      close();
      toast.success(`Order #${order.number} ${values.id ? "updated" : "created"}`);
    },
  );
}

export const useDeleteOrder = () =>
  useOrderMutation(api.deleteOrder, (_data, order) => toast.success(`Order #${order.number} deleted`));

export const useSetStatus = () =>
  useOrderMutation(api.setStatus, ({ updated }, { status }) =>
    toast.success(`${updated} ${updated === 1 ? "order" : "orders"} marked as ${status}`),
  );
