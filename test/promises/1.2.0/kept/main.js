/* global who, add, amount, sum */
import { mountRecorder } from "showtell/vanilla";
  mountRecorder();
  const ask = (path, init) => fetch("/api/" + path, { ...init, headers: { authorization: "Bearer " + localStorage.token } })
    .then((response) => response.json());
  if (localStorage.token) who.textContent = JSON.parse(atob(localStorage.token.split(".")[1])).name;
  add.onclick = async () => {
    const { price, count } = await ask("cart", { method: "POST", body: JSON.stringify({ count: +amount.value }) });
    sum.textContent = "$" + (price * count);
  };
  