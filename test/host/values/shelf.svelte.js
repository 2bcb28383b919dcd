export class Shelf {
  left = $state(12);
  doubled = $derived(++window.getterCalls * this.left);
}
