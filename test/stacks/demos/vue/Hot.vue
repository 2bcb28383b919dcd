<template>
  <p>
    <button>Cold child</button>
  </p>
</template>
