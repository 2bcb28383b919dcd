/** Whether the server of Next, Nuxt, React Router or SvelteKit drew this page, from the data that it has now. */
export function isServerRendered(html: string): boolean {
  return /\/_next\/static\/|__NUXT__|__reactRouterContext|__remixContext|kit\.start\(app, element,/.test(
    html,
  );
}
