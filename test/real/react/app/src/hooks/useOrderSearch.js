import { useEffect, useState } from "react";
import { toast } from "sonner";
import { messageOf } from "../api/client.js";
import { searchOrders } from "../api/orders.js";

export function useOrderSearch(term) {
  const [hits, setHits] = useState([]);

  useEffect(() => {
    if (!term) return;
    let isLatest = true;
    searchOrders(term)
      .then((result) => {
        if (isLatest) setHits(result.hits);
      })
      .catch((error) => toast.error(messageOf(error)));
    return () => {
      isLatest = false;
    };
  }, [term]);

  return term ? hits : [];
}
