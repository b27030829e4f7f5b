/**
 * Blanks the parts of Go's function table that only a stack trace reads: files,
 * lines and the names of inlined calls. The trace of a fatal error still names
 * its functions. The names below are those of the runtime's symtab.go.
 */
import { Reader } from "./varint.ts";

/** The start of `pcHeader`. Go changes it when it changes these layouts. */
const MAGIC = Uint8Array.of(0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8);
const PC_HEADER = { nfunc: 8, funcnameOffset: 32, pctabOffset: 56, pclnOffset: 64 };
const MODULE_DATA = { gofunc: 344 };
const FUNC = { nameOff: 4, pcsp: 16, pcfile: 20, pcln: 24, npcdata: 28, cuOffset: 32, startLine: 36, pcdata: 44 };
const INLINED_CALL = { nameOff: 4, startLine: 12, size: 16 };
const PCDATA_INL_TREE_INDEX = 2;
const FUNCDATA_INL_TREE = 3;

export function dropSourcePositions(memory: Buffer): void {
  const header = memory.indexOf(MAGIC);
  const word = (address: number) => memory.readUInt32LE(address);
  const blank = (base: number, ...fields: number[]) => fields.map((field) => memory.writeUInt32LE(0, base + field));
  const part = (field: number) => header + word(header + field);
  if (header < 0) throw new Error("the module's function table has a layout that this script does not know");

  const [names, tables, functab] = [PC_HEADER.funcnameOffset, PC_HEADER.pctabOffset, PC_HEADER.pclnOffset].map(
    part,
  ) as [number, number, number];
  const funcs = Array.from({ length: word(header + PC_HEADER.nfunc) }, (_, i) => functab + word(functab + 8 * i + 4));
  const gofunc = findFuncdata(memory, [header, names], Math.max(...funcs));

  // Equal names and tables are shared between uses, so blank them all and put the needed ones back.
  const original = Buffer.from(memory);
  const restore = (start: number, end: number) => original.copy(memory, start, start, end);
  memory.fill(0, names, functab);
  for (const func of funcs) {
    const name = names + word(func + FUNC.nameOff);
    restore(name, original.indexOf(0, name));
    blank(func, FUNC.pcfile, FUNC.pcln, FUNC.cuOffset, FUNC.startLine);

    const pcdata = Array.from({ length: word(func + FUNC.npcdata) }, (_, i) => word(func + FUNC.pcdata + 4 * i));
    for (const offset of [word(func + FUNC.pcsp), ...pcdata]) {
      if (offset > 0) restore(tables + offset, readTable(original, tables + offset).end);
    }

    // The tree of inlined calls itself stays, because `recover` walks it.
    const inlineIndex = pcdata[PCDATA_INL_TREE_INDEX];
    if (!inlineIndex) continue;
    const tree = gofunc + word(func + FUNC.pcdata + 4 * (pcdata.length + FUNCDATA_INL_TREE));
    for (let call = readTable(original, tables + inlineIndex).highest; call >= 0; call--) {
      blank(tree + call * INLINED_CALL.size, INLINED_CALL.nameOff, INLINED_CALL.startLine);
    }
  }
}

/** Reads `gofunc` from `moduledata`, which is known by the two pointers that it starts with. */
function findFuncdata(memory: Buffer, pointers: number[], lastFunc: number): number {
  const moduledata = memory.indexOf(new Uint8Array(BigUint64Array.from(pointers, BigInt).buffer));
  const gofunc = memory.readUInt32LE(moduledata + MODULE_DATA.gofunc);
  // This layout can change under the same magic number. What it points to follows the last function.
  if (moduledata < 0 || gofunc < lastFunc || gofunc > lastFunc + 256) throw new Error("Go's moduledata has changed");
  return gofunc;
}

/** A table is pairs of varints: a zigzag change of value, and a change of address. A later zero change ends it. */
function readTable(memory: Buffer, start: number): { end: number; highest: number } {
  const reader = new Reader(memory, start);
  let [value, highest, change] = [-1, -1, reader.varint()];
  do {
    value += (change >>> 1) ^ -(change & 1);
    highest = Math.max(highest, value);
    reader.varint();
    change = reader.varint();
  } while (change !== 0);
  return { end: reader.at, highest };
}
