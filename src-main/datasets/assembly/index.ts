// The readers' fast path, in AssemblyScript: unlike JavaScript, it is at full speed from a file's first line.
// A scan takes ordinary lines into the batch, and stops before any other, which it leaves to the careful path.
import { acceptRow, entries, keepEntry, labelAddress, valueAddress } from './batch';
import { scanNumber } from './number';
import { byteAt, CR, digitAt, isBlank, isLineEnd, LF, skipBlanks, skipDigits } from './text';

export { entries, features, maxSquaredRowNorm, resume, rows, useArrays } from './batch';

const HASH: u32 = 35;
const COLON: u32 = 58;
/** "qid:", as it lies in memory. */
const QUERY_ID: u32 = 0x3a646971;

/** LibSVM rows whose indices rise from `lowest` to `highest`. Returns where the first other line starts. */
export function scanRows(at: usize, end: usize, lowest: u32, highest: u32): usize {
  while (at < end) {
    const lineEnd = scanRow(at, lowest, highest);
    if (!lineEnd) break;
    at = nextLine(lineEnd, end);
  }
  return at;
}

/** Table rows of plain numbers. `roles` has each column's feature, or −1 for the label, or less for neither. */
export function scanRecords(at: usize, end: usize, separator: u32, roles: usize, width: u32): usize {
  while (at < end) {
    const lineEnd = scanRecord(at, separator, roles, width);
    if (!lineEnd) break;
    at = nextLine(lineEnd, end);
  }
  return at;
}

function nextLine(lineEnd: usize, end: usize): usize {
  return lineEnd + 1 + usize(byteAt(lineEnd) === CR && lineEnd + 1 < end && byteAt(lineEnd + 1) === LF);
}

function scanRow(at: usize, lowest: u32, highest: u32): usize {
  at = scanNumber(skipBlanks(at), labelAddress());
  if (!at) return 0;
  if (isBlank(at) && load<u32>(at + 1) === QUERY_ID && digitAt(at + 5) < 10) at = skipDigits(at + 5);
  let entry = entries;
  let next = lowest;
  while (isBlank(at)) {
    if (digitAt(++at) >= 10) continue;
    let index: u32 = 0;
    for (; digitAt(at) < 10 && index <= highest; at++) index = index * 10 + digitAt(at);
    if (byteAt(at) !== COLON || index < next || index > highest) return 0;
    next = index + 1;
    at = scanNumber(skipBlanks(at + 1), valueAddress(entry));
    if (!at) return 0;
    entry = keepEntry(entry, index - lowest);
  }
  if (byteAt(at) === HASH) while (!isLineEnd(at)) at++;
  if (!isLineEnd(at)) return 0;
  acceptRow(entry, next - lowest);
  return at;
}

function scanRecord(at: usize, separator: u32, roles: usize, width: u32): usize {
  let entry = entries;
  for (let column: u32 = 0; column < width; column++) {
    if (column > 0 && byteAt(at++) !== separator) return 0;
    while (byteAt(at) === 32) at++;
    const role = load<i32>(roles + (column << 2));
    at = scanNumber(at, role === -1 ? labelAddress() : valueAddress(entry));
    if (!at) return 0;
    if (role >= 0) entry = keepEntry(entry, role);
  }
  if (!isLineEnd(at)) return 0;
  acceptRow(entry, 0);
  return at;
}
