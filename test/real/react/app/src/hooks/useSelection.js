import { useCallback, useState } from "react";

export function useSelection() {
  const [ids, setIds] = useState([]);
  const toggle = useCallback(
    (id) => setIds(ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]),
    [ids],
  );
  const clear = useCallback(() => setIds([]), []);
  return { ids, toggle, clear };
}
