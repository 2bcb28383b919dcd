<template>
  <i class="a">So</i>
  <i class="b">much</i>
  <i class="c">becomes</i>
  <i class="d">one</i>
  <i class="e">string</i>
  <i class="f">
    <button>Static</button>
  </i>
</template>
