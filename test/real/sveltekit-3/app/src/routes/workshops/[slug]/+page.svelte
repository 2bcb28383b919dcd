<script>
  import { enhance } from "$app/forms";
  import { formatMoney } from "#lib/format.js";

  let { data } = $props();
  const workshop = $derived(data.workshop);
  const taken = $derived(workshop.bookings.reduce((sum, { seats }) => sum + seats, 0));
</script>

<h1>{workshop.title}</h1>
<p class="seats">{workshop.capacity - taken} of {workshop.capacity} seats free</p>
<p>{data.newest ? `Last booked by ${data.newest}` : "Nobody has booked yet"}</p>
<a href="/workshops/{workshop.slug}/book">Book seats</a>

<table>
  <thead><tr><th>Name</th><th>Seats</th><th>Price</th><td></td></tr></thead>
  <tbody>
    {#each workshop.bookings as booking (booking.id)}
      <tr>
        <td>{booking.name}</td>
        <td>{booking.seats}</td>
        <td class="money">{formatMoney(booking.cents)}</td>
        <td>
          <form method="POST" action="?/cancel" use:enhance>
            <button name="id" value={booking.id}>Cancel booking</button>
          </form>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

{#await data.takings}
  <p>Adding up payments…</p>
{:then cents}
  <p class="takings">{formatMoney(cents)} taken so far</p>
{:catch}
  <p role="alert">Payments are unavailable.</p>
{/await}
