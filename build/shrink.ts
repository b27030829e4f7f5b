/**
 * Makes the data of a Go wasm module compress better, with no change to its code.
 *
 * The linker cuts the data into tens of thousands of segments to skip zeros,
 * but gzip packs zeros better than it packs the segments' addresses. And a
 * large part of the data maps code to source lines, which only the trace of a
 * fatal error reads; without it, that trace still names the functions.
 */

const HEADER_BYTES = 8;
const DATA_SECTION = 11;
const I32_CONST = 0x41;
const END = 0x0b;

export function shrink(wasm: Uint8Array): Uint8Array {
  const reader = new Reader(wasm, HEADER_BYTES);
  while (reader.at < wasm.length) {
    const start = reader.at;
    const id = reader.varint();
    const section = reader.take(reader.varint());
    if (id !== DATA_SECTION) continue;
    const memory = loadSegments(section);
    dropLineTables(memory);
    const merged = Buffer.concat([Uint8Array.of(1, 0, I32_CONST, 0, END), varint(memory.length), memory]);
    const rest = wasm.subarray(reader.at);
    return Buffer.concat([wasm.subarray(0, start + 1), varint(merged.length), merged, rest]);
  }
  throw new Error("the module has no data section");
}

/** Returns the memory that a data section fills. */
function loadSegments(section: Uint8Array): Buffer {
  const reader = new Reader(section, 0);
  const segments = Array.from({ length: reader.varint() }, () => {
    const [mode, opcode, address, end] = [reader.varint(), reader.varint(), reader.varint(), reader.varint()];
    if (mode !== 0 || opcode !== I32_CONST || end !== END) throw new Error("a data segment has no constant address");
    return { address, bytes: reader.take(reader.varint()) };
  });
  const memory = Buffer.alloc(segments.reduce((top, { address, bytes }) => Math.max(top, address + bytes.length), 0));
  for (const { address, bytes } of segments) memory.set(bytes, address);
  return memory;
}

/** The start of the runtime's `pcHeader`. Go changes it whenever it changes the layouts below. */
const PC_HEADER_MAGIC = Uint8Array.of(0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8);
/** Offsets of fields in `pcHeader` and in `_func`, under the names that the runtime gives them. */
const PC_HEADER = { nfunc: 8, pctabOffset: 56, pclnOffset: 64 };
const FUNC = { pcsp: 16, pcfile: 20, pcln: 24, npcdata: 28, cuOffset: 32, startLine: 36, pcdata: 44 };

function dropLineTables(memory: Buffer): void {
  const header = memory.indexOf(PC_HEADER_MAGIC);
  if (header < 0) throw new Error("the module's function table has a layout that this script does not know");
  const word = (address: number) => memory.readUInt32LE(address);
  const functions = header + word(header + PC_HEADER.pclnOffset);
  const tables = memory.subarray(header + word(header + PC_HEADER.pctabOffset), functions);

  // Equal tables are shared between uses, so copy out the needed ones, rather than erase the others.
  const kept = Buffer.alloc(tables.length);
  const keep = (offset: number) => offset > 0 && tables.copy(kept, offset, offset, tableEnd(tables, offset));
  for (let i = 0; i < word(header + PC_HEADER.nfunc); i++) {
    const func = functions + word(functions + 8 * i + 4);
    keep(word(func + FUNC.pcsp));
    for (let j = 0; j < word(func + FUNC.npcdata); j++) keep(word(func + FUNC.pcdata + 4 * j));
    for (const field of [FUNC.pcfile, FUNC.pcln, FUNC.cuOffset, FUNC.startLine]) memory.writeUInt32LE(0, func + field);
  }
  tables.set(kept);
}

/** A table is pairs of varints, a change of value and a change of address. A later zero change of value ends it. */
function tableEnd(tables: Uint8Array, offset: number): number {
  const reader = new Reader(tables, offset);
  reader.varint();
  do reader.varint();
  while (reader.varint() !== 0);
  return reader.at;
}

class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  varint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }

  take(length: number): Uint8Array {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

function varint(value: number): Uint8Array {
  return value < 128 ? Uint8Array.of(value) : Uint8Array.of(128 + (value % 128), ...varint(Math.floor(value / 128)));
}
