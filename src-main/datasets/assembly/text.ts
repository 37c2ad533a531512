// Every function here stops at a line end, and the text ends with one, so no read passes it.

export const LF: u32 = 10;
export const CR: u32 = 13;
const TAB: u32 = 9;
const SPACE: u32 = 32;

export function byteAt(at: usize): u32 {
  return load<u8>(at);
}

/** 10 or more for a byte that is no digit. */
export function digitAt(at: usize): u32 {
  return byteAt(at) - 48;
}

export function isBlank(at: usize): bool {
  return byteAt(at) === SPACE || byteAt(at) === TAB;
}

export function isLineEnd(at: usize): bool {
  return byteAt(at) === LF || byteAt(at) === CR;
}

export function skipBlanks(at: usize): usize {
  while (isBlank(at)) at++;
  return at;
}

export function skipDigits(at: usize): usize {
  while (digitAt(at) < 10) at++;
  return at;
}
