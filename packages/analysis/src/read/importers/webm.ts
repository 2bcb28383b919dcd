const CLUSTER = [0x1f, 0x43, 0xb6, 0x75];
const TIMESTAMP = 0xe7;
const BLOCK_GROUP = 0xa0;
const BLOCKS = [0xa1, 0xa3];

/**
 * The time of the last packet, in seconds, from the end of a WebM that `MediaRecorder` wrote, which states no
 * duration. Undefined if no cluster begins within these bytes.
 */
export function lastPacketTime(tail: Uint8Array): number | undefined {
  for (let at = tail.length - CLUSTER.length; at >= 0; at--) {
    if (tail[at] !== CLUSTER[0] || !CLUSTER.every((byte, index) => tail[at + index] === byte)) continue;
    const content = readSize(tail, at + CLUSTER.length).end;
    if (tail[content] === TIMESTAMP) return lastTimeInCluster(tail, content) / 1000;
  }
  return undefined;
}

function lastTimeInCluster(bytes: Uint8Array, start: number): number {
  let base = 0;
  let latest = 0;
  // A cluster's children have one-byte ids, so a longer id ends it.
  for (let at = start; (bytes[at] ?? 0) >= 0x80;) {
    const id = bytes[at]!;
    const { size, end } = readSize(bytes, at + 1);
    if (id === TIMESTAMP) base = unsigned(bytes.subarray(end, end + Math.min(size, 6)));
    if (BLOCKS.includes(id)) {
      const time = readSize(bytes, end).end;
      latest = Math.max(latest, (unsigned(bytes.subarray(time, time + 2)) << 16) >> 16);
    }
    at = id === BLOCK_GROUP ? end : end + size;
  }
  return base + latest;
}

/** An EBML number: the leading zeros of its first byte say how long it is. */
function readSize(bytes: Uint8Array, at: number): { size: number; end: number } {
  const first = bytes[at] ?? 0;
  const length = Math.clz32(first) - 23;
  return { size: unsigned(bytes.subarray(at + 1, at + length), first & (0xff >> length)), end: at + length };
}

function unsigned(bytes: Uint8Array, high = 0): number {
  return bytes.reduce((value, byte) => value * 256 + byte, high);
}
