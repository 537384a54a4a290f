// Unpacks an `.lzma` file whose header gives its size. The wasm is a quarter smaller so than under
// gzip. Browsers have no decoder for it, and the libraries' would add 10 KB to the first load.

const HEADER_BYTES = 13;
/** A chance is kept in 11 bits, and starts at a half. */
const CHANCE_BITS = 11;
/** The states below this follow a literal; the rest follow a match. */
const LITERAL_STATES = 7;
const STATES = 12;

const chances = (/** @type {number} */ count) =>
  new Uint16Array(count).fill(1 << (CHANCE_BITS - 1));

/** The arithmetic decoder. Its two numbers are unsigned, but kept as the engine's quick signed ones. */
class Bits {
  range = -1;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.code = new DataView(bytes.buffer, bytes.byteOffset).getInt32(HEADER_BYTES + 1);
    this.at = HEADER_BYTES + 5;
  }

  /** Whether the code lies past `bound`, in which case that is taken off. @param {number} bound */
  split(bound) {
    const isPast = this.code >>> 0 >= bound >>> 0;
    if (isPast) this.code = (this.code - bound) | 0;
    return isPast ? 1 : 0;
  }

  refill() {
    if (this.range >>> 24 !== 0) return;
    if (this.at >= this.bytes.length) throw new RangeError("the file is cut short");
    this.range <<= 8;
    this.code = (this.code << 8) | this.bytes[this.at++];
  }

  /** One bit, by a chance that then learns from it. @param {Uint16Array} table @param {number} index */
  bit(table, index) {
    const chance = table[index];
    const bound = Math.imul(this.range >>> CHANCE_BITS, chance);
    const bit = this.split(bound);
    this.range = bit ? (this.range - bound) | 0 : bound;
    table[index] = bit ? chance - (chance >> 5) : chance + (((1 << CHANCE_BITS) - chance) >> 5);
    this.refill();
    return bit;
  }

  /** Bits with even chances, the highest first. @param {number} count */
  even(count) {
    let value = 0;
    while (count-- > 0) {
      value = (value << 1) | this.split((this.range >>>= 1));
      this.refill();
    }
    return value;
  }

  /** A path down a tree of chances, the highest bit first. @param {Uint16Array} table @param {number} root @param {number} depth */
  tree(table, root, depth) {
    let node = 1;
    while (node >> depth === 0) node = (node << 1) | this.bit(table, root + node);
    return node - (1 << depth);
  }

  /** The same, the lowest bit first. @param {Uint16Array} table @param {number} root @param {number} depth */
  reversedTree(table, root, depth) {
    let value = 0;
    for (let path = this.tree(table, root, depth); depth-- > 0; path >>= 1)
      value = (value << 1) | (path & 1);
    return value;
  }

  /** A byte after a match, whose chances depend on the byte that would have gone on with it. @param {Uint16Array} table @param {number} root @param {number} expected */
  byteNear(table, root, expected) {
    let node = 1;
    for (let place = 7, agrees = true; place >= 0; place--) {
      const hint = (expected >> place) & 1;
      const bit = this.bit(table, root + node + (agrees ? (1 + hint) << 8 : 0));
      agrees &&= bit === hint;
      node = (node << 1) | bit;
    }
    return node & 255;
  }

  /** @param {Uint16Array} table */
  length(table) {
    if (!this.bit(table, 0)) return 2 + this.tree(table, 8, 3);
    return this.bit(table, 1) ? 18 + this.tree(table, 24, 8) : 10 + this.tree(table, 16, 3);
  }
}

/** @param {Uint8Array} packed with `lp` and `pb` of 0, as scripts/lib/bundle.js packs it */
export function unpack(packed) {
  const contextBits = packed[0];
  if (!(contextBits <= 8)) throw new RangeError("the file is not LZMA");
  const out = new Uint8Array(new DataView(packed.buffer, packed.byteOffset).getUint32(5, true));
  const bits = new Bits(packed);
  const literals = chances(0x300 << contextBits);
  const [isMatch, isRepeat, isOlder, isLong, isThird, isFourth] = Array(6)
    .fill(STATES)
    .map(chances);
  const [lengths, repeatLengths, slots, middles, lows] = [280, 280, 256, 128, 16].map(chances);
  /** The last four distances, less one, from the latest. */
  const recent = new Int32Array(4);

  /** @param {number} length */
  const distance = (length) => {
    const slot = bits.tree(slots, Math.min(length - 2, 3) << 6, 6);
    if (slot < 4) return slot;
    const rest = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << rest;
    if (slot < 14) return least + bits.reversedTree(middles, least - slot, rest);
    return least + (bits.even(rest - 4) << 4) + bits.reversedTree(lows, 0, 4);
  };
  /** @param {number} value @param {number} place the one that it displaces */
  const remember = (value, place) => {
    for (; place > 0; place--) recent[place] = recent[place - 1];
    recent[0] = value;
  };

  for (let at = 0, state = 0; at < out.length;) {
    const afterLiteral = state < LITERAL_STATES;
    if (!bits.bit(isMatch, state)) {
      const root = 0x300 * (at > 0 ? out[at - 1] >> (8 - contextBits) : 0);
      out[at] = afterLiteral
        ? bits.tree(literals, root, 8)
        : bits.byteNear(literals, root, out[at - recent[0] - 1]);
      at++;
      state = state < 4 ? 0 : state < 10 ? state - 3 : state - 6;
      continue;
    }
    let length = 1;
    if (!bits.bit(isRepeat, state)) {
      length = bits.length(lengths);
      remember(distance(length), 3);
      state = afterLiteral ? 7 : 10;
    } else {
      const place =
        bits.bit(isOlder, state) && 1 + (bits.bit(isThird, state) && 1 + bits.bit(isFourth, state));
      remember(recent[place], place);
      if (place > 0 || bits.bit(isLong, state)) length = bits.length(repeatLengths);
      state = !afterLiteral ? 11 : length > 1 ? 8 : 9;
    }
    for (const back = recent[0] + 1; length-- > 0; at++) out[at] = out[at - back];
  }
  return out;
}
