<script>
  import { enhance } from "$app/forms";
  import { goto } from "$app/navigation";
  import { page } from "$app/state";
  import Clock from "$lib/components/Clock.svelte";
  import HoverMenu from "$lib/components/HoverMenu.svelte";
  import { VIEWS } from "$lib/views.js";

  const PAGES = [
    { href: "/", title: "Overview", key: "o" },
    { href: "/invoices", title: "Invoices", key: "i" },
    { href: "/customers", title: "Customers", key: "c" },
  ];

  let { data, children } = $props();

  function onkeydown(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target.closest("input, textarea, select, [role=dialog], [aria-haspopup]")) return;
    const wanted = PAGES.find(({ key }) => key === event.key);
    if (wanted) goto(wanted.href);
  }
</script>

<svelte:window {onkeydown} />

<header class="top">
  <strong class="brand">Tallybook</strong>
  <nav>
    {#each PAGES as { href, title, key } (href)}
      <a {href} class="tab" title="Shortcut: {key}" aria-current={page.url.pathname === href ? "page" : undefined}>
        {title}
      </a>
    {/each}
    <HoverMenu label="Views">
      {#each VIEWS as view (view.slug)}
        <a class="option" href="/views/{view.slug}">{view.title}</a>
      {/each}
    </HoverMenu>
  </nav>
  <Clock />
  <HoverMenu label={data.user.name} align="right">
    <span class="option muted">{data.user.email}</span>
    <form method="POST" action="/logout" use:enhance><button class="option">Sign out</button></form>
  </HoverMenu>
</header>

<main>{@render children()}</main>
