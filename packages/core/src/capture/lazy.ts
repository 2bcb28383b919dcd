export function loadEarlierResponses(): Promise<typeof import("./network/earlier-responses")> {
  return import("./network/earlier-responses");
}
