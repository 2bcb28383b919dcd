import { crc32, deflateSync } from "node:zlib";
import { db } from "./db.js";

const WIDTH = 100;
const HEIGHT = 64;
const SHRINK = 8;
const SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
const EIGHT_BIT_RGB = Buffer.from([8, 2, 0, 0, 0]);

function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type, ...data) {
  const content = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([uint32(content.length - type.length), content, uint32(crc32(content))]);
}

function colourAt(x, y) {
  const covers = (shape) =>
    x >= shape.x && x < shape.x + shape.width && y >= shape.y && y < shape.y + shape.height;
  return (db.shapes.findLast((shape) => shape.fill && covers(shape))?.fill ?? "#f1f5f9").slice(1);
}

/** The saved board as a small PNG, with a block for each filled shape. */
export function thumbnail({ response }) {
  let pixels = "";
  for (let y = 0; y < HEIGHT; y++) {
    // Each row begins with its filter, here none.
    pixels += "00";
    for (let x = 0; x < WIDTH; x++) pixels += colourAt(x * SHRINK, y * SHRINK);
  }
  const png = Buffer.concat([
    SIGNATURE,
    chunk("IHDR", uint32(WIDTH), uint32(HEIGHT), EIGHT_BIT_RGB),
    chunk("IDAT", deflateSync(Buffer.from(pixels, "hex"))),
    chunk("IEND"),
  ]);
  response.writeHead(200, { "Content-Type": "image/png" }).end(png);
}
