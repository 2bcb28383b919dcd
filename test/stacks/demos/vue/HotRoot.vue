<template>
  <button>Cold root</button>
</template>
