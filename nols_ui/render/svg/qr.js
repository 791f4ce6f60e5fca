// A link as a QR code, by ISO/IEC 18004: bytes, at the lowest level of correction. Only the browser knows its own
// address, and the static course has no server to ask.

// By version, from 1: how many blocks the bytes are split into, and how many check bytes each block gets.
const BLOCKS = [1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15];
const CHECKS = [
  7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28, 30, 30, 30, 30,
];
// Four of the standard's eight masks, by their numbers.
const MASKS = [(x, y) => (x + y) % 2, (_, y) => y % 2, (x) => x % 3, (x, y) => (x + y) % 3];
const QUIET = 4; // the blank border that scanners need

const binary = (value, length) => value.toString(2).padStart(length, "0");
const upTo = (count) => [...Array(count).keys()];

// In the field of 256 elements.
function fieldProduct(a, b) {
  let product = 0;
  for (const bit of binary(b, 8)) product = (product << 1) ^ (product & 0x80 ? 0x11d : 0) ^ (bit === "1" ? a : 0);
  return product;
}

// Reed and Solomon: the remainder after dividing by (x − 1)(x − 2)(x − 4)…
function checkBytes(block, count) {
  let divisor = [1];
  for (let root = 1; divisor.length <= count; root = fieldProduct(root, 2)) {
    divisor = [...divisor, 0].map((term, i) => term ^ fieldProduct(divisor[i - 1] ?? 0, root));
  }
  const rest = [...block, ...Array(count).fill(0)];
  for (const at of block.keys()) {
    const factor = rest[at];
    for (const [i, term] of divisor.entries()) rest[at + i] ^= fieldProduct(term, factor);
  }
  return rest.slice(block.length);
}

// `value`, followed by its remainder after dividing by a polynomial over bits.
function withCheckBits(value, divisor) {
  const degree = 31 - Math.clz32(divisor);
  let rest = value << degree;
  while (rest >> degree) rest ^= divisor << (Math.clz32(divisor) - Math.clz32(rest));
  return (value << degree) | rest;
}

// The squares that scanners find their way by, as rows of 0 and 1. Those left for the message are null.
function landmarks(version, mask) {
  const size = 17 + 4 * version;
  const rows = upTo(size).map((y) => upTo(size).map((x) => (x === 6 || y === 6 ? 1 - ((x + y) % 2) : null)));
  const stamp = (x, y, rings) => {
    const reach = rings.length - 1;
    for (let row = Math.max(0, y - reach); row <= Math.min(size - 1, y + reach); row++) {
      for (let column = Math.max(0, x - reach); column <= Math.min(size - 1, x + reach); column++) {
        rows[row][column] = rings[Math.max(Math.abs(column - x), Math.abs(row - y))];
      }
    }
  };
  const gaps = Math.floor(version / 7) + 1;
  const gap = 2 * Math.ceil((size - 13) / (2 * gaps));
  const centres = version > 1 ? [6, ...upTo(gaps).map((i) => size - 7 - i * gap)] : [];
  for (const x of centres) {
    const inCorner = (y) => Math.min(x, y) === 6 && [6, size - 7].includes(Math.max(x, y));
    for (const y of centres) if (!inCorner(y)) stamp(x, y, [1, 0, 1]);
  }
  stamp(3, 3, [1, 1, 0, 1, 0]);
  stamp(size - 4, 3, [1, 1, 0, 1, 0]);
  stamp(3, size - 4, [1, 1, 0, 1, 0]);

  const format = withCheckBits(0b01000 | mask, 0x537) ^ 0x5412;
  const down = [0, 1, 2, 3, 4, 5, 7, 8, ...upTo(7).map((i) => size - 7 + i)];
  const across = [...upTo(8).map((i) => size - 1 - i), 7, 5, 4, 3, 2, 1, 0];
  for (const bit of upTo(15)) rows[down[bit]][8] = rows[8][across[bit]] = (format >> bit) & 1;
  rows[size - 8][8] = 1;
  for (const bit of version >= 7 ? upTo(18) : []) {
    const [near, far] = [Math.floor(bit / 3), size - 11 + (bit % 3)];
    rows[near][far] = rows[far][near] = (withCheckBits(version, 0x1f25) >> bit) & 1;
  }
  return rows;
}

// The message's bits in the order that they are placed, or null if this version is too small.
function messageBits(bytes, version) {
  const [blocks, checks] = [BLOCKS[version - 1], CHECKS[version - 1]];
  const free = landmarks(version, 0).flatMap((row) => row.filter((square) => square === null));
  const room = Math.floor(free.length / 8) - blocks * checks;
  const bits = `0100${binary(bytes.length, version < 10 ? 8 : 16)}${bytes.map((byte) => binary(byte, 8)).join("")}0000`;
  if (bits.length > 8 * room) return null;
  const padded = bits.padEnd(8 * room, "1110110000010001").match(/.{8}/g);
  const data = padded.map((byte) => parseInt(byte, 2));
  const split = upTo(blocks).map((i) => data.splice(0, Math.floor((room + i) / blocks)));
  const woven = (lists) => upTo(lists.at(-1).length).flatMap((at) => lists.flatMap((list) => list[at] ?? []));
  const stream = [...woven(split), ...woven(split.map((block) => checkBytes(block, checks)))];
  return stream.map((byte) => binary(byte, 8)).join("");
}

// The message snakes up and down in strips two squares wide, from the right.
function filled(bits, version, mask) {
  const rows = landmarks(version, mask);
  let [at, order] = [0, upTo(rows.length)];
  for (let right = rows.length - 1; right > 0; right -= right === 8 ? 3 : 2) {
    order = order.toReversed();
    for (const y of order) {
      for (const x of [right, right - 1]) rows[y][x] ??= Number(bits[at++] ?? 0) ^ (MASKS[mask](x, y) ? 0 : 1);
    }
  }
  return rows.map((row) => row.join(""));
}

// Long runs, and what looks like a corner's landmark, confuse scanners.
function confusion(rows) {
  const columns = upTo(rows.length).map((x) => rows.map((row) => row[x]).join(""));
  const lines = [...rows, ...columns].join(" ");
  return lines.match(/0{5,}|1{5,}/g).join("").length + 40 * (lines.match(/00001011101|10111010000/g)?.length ?? 0);
}

// Black on white in either theme, since not every scanner reads the inverse. Too long a link gives "".
export function qrCode(link) {
  const bytes = [...new TextEncoder().encode(link)];
  const version = upTo(BLOCKS.length).findIndex((i) => messageBits(bytes, i + 1)) + 1;
  if (!version) return "";
  const bits = messageBits(bytes, version);
  const [rows] = MASKS.map((_, mask) => filled(bits, version, mask)).sort((a, b) => confusion(a) - confusion(b));
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index + QUIET} ${y + QUIET + 0.5}h${run[0].length}`),
  );
  const size = rows.length + 2 * QUIET;
  return `<svg class="qr" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges" role="img" aria-label="QR code of the link">
    <rect width="${size}" height="${size}" fill="#fff"/><path d="${runs.join("")}" stroke="#000"/></svg>`;
}
