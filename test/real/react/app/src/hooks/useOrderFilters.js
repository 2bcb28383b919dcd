import { useSearchParams } from "react-router";

/** The filters live in the address, so that a view can be shared. */
export function useOrderFilters() {
  const [params, setParams] = useSearchParams();
  const filters = Object.fromEntries(params);
  function setFilters(changes) {
    const next = { ...filters, page: undefined, ...changes };
    setParams(Object.entries(next).filter(([, value]) => value));
  }
  return [filters, setFilters];
}
