export async function loadForecast(city) {
  const response = await fetch(`/forecasts/${city.toLowerCase()}.json`);
  return response.ok ? response.json() : null;
}
