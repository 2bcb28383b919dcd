<p>
  <button>Cold child</button>
</p>
