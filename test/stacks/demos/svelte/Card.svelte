<section>
  <button>In card</button>
  <slot />
</section>
