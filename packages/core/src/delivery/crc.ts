const LANES = 8;
let table: Int32Array | undefined;

function createTable(): Int32Array {
  const entries = new Int32Array(256 * LANES);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    entries[byte] = crc;
  }
  for (let at = 256; at < entries.length; at++)
    entries[at] = (entries[at - 256]! >>> 8) ^ entries[entries[at - 256]! & 255]!;
  return entries;
}

/** CRC-32, carried on from `previous`. Eight bytes a step, since at one a step it is the slowest part of saving a video. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  const entries = (table ??= createTable());
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let at = 0;
  for (const end = bytes.length - LANES; at <= end; at += LANES) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc =
      entries[0x700 + (low & 255)]! ^
      entries[0x600 + ((low >>> 8) & 255)]! ^
      entries[0x500 + ((low >>> 16) & 255)]! ^
      entries[0x400 + (low >>> 24)]! ^
      entries[0x300 + (high & 255)]! ^
      entries[0x200 + ((high >>> 8) & 255)]! ^
      entries[0x100 + ((high >>> 16) & 255)]! ^
      entries[high >>> 24]!;
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ entries[(crc ^ bytes[at]!) & 255]!;
  return ~crc;
}
