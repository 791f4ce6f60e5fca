// A link as a QR code, by ISO/IEC 18004: bytes, at the lowest level of correction. Only the browser knows its own
// address, and the static course has no server to ask.

// By version, from 1: how many blocks the bytes are split into, and how many check bytes each block gets.
const QR_BLOCK_COUNTS = [
  1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15,
];
const QR_CHECK_BYTES = [
  7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28, 30, 30, 30, 30,
];
// Four of the standard's eight masks, by their numbers. A square is flipped where its mask gives 0.
const QR_MASKS = [(x, y) => (x + y) % 2, (_, y) => y % 2, (x) => x % 3, (x, y) => (x + y) % 3];
const QUIET_ZONE = 4; // the blank border that scanners need

const binary = (value, length) => value.toString(2).padStart(length, "0");
const indicesBelow = (count) => [...Array(count).keys()];

// The product of two bytes in the finite field GF(256), modulo the polynomial 0x11d.
function fieldProduct(a, b) {
  let product = 0;
  for (const bit of binary(b, 8)) {
    product <<= 1;
    if (product & 0x100) product ^= 0x11d;
    if (bit === "1") product ^= a;
  }
  return product;
}

// A block's Reed–Solomon check bytes: the remainder after dividing by (x − 1)(x − 2)(x − 4)…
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
function functionPatterns(version, mask) {
  const size = 17 + 4 * version;
  // The timing patterns alternate along row 6 and column 6.
  const timing = (x, y) => (x === 6 || y === 6 ? 1 - ((x + y) % 2) : null);
  const rows = indicesBelow(size).map((y) => indicesBelow(size).map((x) => timing(x, y)));
  const drawRings = (x, y, rings) => {
    const reach = rings.length - 1;
    for (let row = Math.max(0, y - reach); row <= Math.min(size - 1, y + reach); row++) {
      for (let column = Math.max(0, x - reach); column <= Math.min(size - 1, x + reach); column++) {
        rows[row][column] = rings[Math.max(Math.abs(column - x), Math.abs(row - y))];
      }
    }
  };

  // The small alignment patterns stand on a grid. The large finder patterns take three of its corners.
  const gaps = Math.floor(version / 7) + 1;
  const gap = 2 * Math.ceil((size - 13) / (2 * gaps));
  const centres = version > 1 ? [6, ...indicesBelow(gaps).map((i) => size - 7 - i * gap)] : [];
  for (const x of centres) {
    const inCorner = (y) => Math.min(x, y) === 6 && [6, size - 7].includes(Math.max(x, y));
    for (const y of centres) if (!inCorner(y)) drawRings(x, y, [1, 0, 1]);
  }
  drawRings(3, 3, [1, 1, 0, 1, 0]);
  drawRings(size - 4, 3, [1, 1, 0, 1, 0]);
  drawRings(3, size - 4, [1, 1, 0, 1, 0]);

  // The format is written twice, and so is the version from 7 on. 0b01000 is the lowest level of correction.
  const format = withCheckBits(0b01000 | mask, 0x537) ^ 0x5412;
  const formatRows = [0, 1, 2, 3, 4, 5, 7, 8, ...indicesBelow(7).map((i) => size - 7 + i)];
  const formatColumns = [...indicesBelow(8).map((i) => size - 1 - i), 7, 5, 4, 3, 2, 1, 0];
  for (const bit of indicesBelow(15)) {
    const value = (format >> bit) & 1;
    rows[formatRows[bit]][8] = value;
    rows[8][formatColumns[bit]] = value;
  }
  rows[size - 8][8] = 1;
  if (version >= 7) {
    for (const bit of indicesBelow(18)) {
      const value = (withCheckBits(version, 0x1f25) >> bit) & 1;
      const near = Math.floor(bit / 3);
      const far = size - 11 + (bit % 3);
      rows[near][far] = value;
      rows[far][near] = value;
    }
  }
  return rows;
}

// The message's bits in the order that they are placed, or null if this version is too small.
function messageBits(bytes, version) {
  const blocks = QR_BLOCK_COUNTS[version - 1];
  const checks = QR_CHECK_BYTES[version - 1];
  const free = functionPatterns(version, 0).flatMap((row) => row.filter((square) => square === null));
  const capacity = Math.floor(free.length / 8) - blocks * checks;
  // The mode for bytes, the length, the bytes and a terminator. Two alternating bytes pad the rest.
  const bits = `0100${binary(bytes.length, version < 10 ? 8 : 16)}${bytes.map((byte) => binary(byte, 8)).join("")}0000`;
  if (bits.length > 8 * capacity) return null;
  const padded = bits.padEnd(8 * capacity, "1110110000010001").match(/.{8}/g);
  const data = padded.map((byte) => parseInt(byte, 2));
  const split = indicesBelow(blocks).map((i) => data.splice(0, Math.floor((capacity + i) / blocks)));
  const interleave = (lists) =>
    indicesBelow(lists.at(-1).length).flatMap((at) => lists.flatMap((list) => list[at] ?? []));
  const stream = [...interleave(split), ...interleave(split.map((block) => checkBytes(block, checks)))];
  return stream.map((byte) => binary(byte, 8)).join("");
}

// The message snakes up and down in strips two squares wide, from the right. The strips skip column 6.
function placeBits(bits, version, mask) {
  const rows = functionPatterns(version, mask);
  let next = 0;
  let order = indicesBelow(rows.length);
  for (let right = rows.length - 1; right > 0; right -= right === 8 ? 3 : 2) {
    order = order.toReversed();
    for (const y of order) {
      for (const x of [right, right - 1]) {
        if (rows[y][x] !== null) continue;
        const bit = Number(bits[next] ?? 0);
        next += 1;
        rows[y][x] = QR_MASKS[mask](x, y) === 0 ? 1 - bit : bit;
      }
    }
  }
  return rows.map((row) => row.join(""));
}

// How hard the code is to scan. Long runs of one colour confuse scanners, and so does what looks like a finder pattern.
function maskPenalty(rows) {
  const columns = indicesBelow(rows.length).map((x) => rows.map((row) => row[x]).join(""));
  const lines = [...rows, ...columns].join(" ");
  const longRuns = lines.match(/0{5,}|1{5,}/g);
  const falseFinders = lines.match(/00001011101|10111010000/g) ?? [];
  return longRuns.join("").length + 40 * falseFinders.length;
}

// The code as SVG. It is black on white in either theme, since not every scanner reads the inverse.
// Too long a link gives "".
export function qrCode(link) {
  const bytes = [...new TextEncoder().encode(link)];
  const versions = QR_BLOCK_COUNTS.map((_, index) => index + 1);
  const version = versions.find((candidate) => messageBits(bytes, candidate) !== null);
  if (!version) return "";
  const bits = messageBits(bytes, version);
  const [rows] = QR_MASKS.map((_, mask) => placeBits(bits, version, mask)).sort(
    (a, b) => maskPenalty(a) - maskPenalty(b),
  );
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index + QUIET_ZONE} ${y + QUIET_ZONE + 0.5}h${run[0].length}`),
  );
  const size = rows.length + 2 * QUIET_ZONE;
  return `<svg class="qr" viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges" role="img" aria-label="QR code of the link">
    <rect width="${size}" height="${size}" fill="#fff"/><path d="${runs.join("")}" stroke="#000"/></svg>`;
}
