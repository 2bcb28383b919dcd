import { mountRecorder } from "showtell/vanilla";
import { loadForecast } from "./forecast.js";
import "./styles.css";

mountRecorder({ forceEnableParam: true });

async function show(city) {
  const forecast = await loadForecast(city);
  document.getElementById("degrees").textContent = forecast ? `${forecast.degrees}°C` : "–";
  document.getElementById("outlook").textContent = `${city}: ${forecast?.outlook ?? "No forecast"}`;
}

for (const button of document.querySelectorAll("nav button")) {
  button.addEventListener("click", () => show(button.value));
}
show("Lisbon");
