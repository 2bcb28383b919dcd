<script>
  let { form } = $props();
</script>

<svelte:head><title>Sign in · Tallybook</title></svelte:head>

<form method="POST" class="card stack login">
  <h1>Sign in to Tallybook</h1>
  <label class="field">Email <input name="email" type="email" autocomplete="username" required /></label>
  <label class="field">
    Password <input name="password" type="password" autocomplete="current-password" required />
  </label>
  {#if form?.message}<p class="danger" role="alert">{form.message}</p>{/if}
  <button class="primary">Sign in</button>
</form>

<style>
  .login {
    width: 360px;
    margin: 16vh auto 0;
    padding: 28px;
  }
</style>
