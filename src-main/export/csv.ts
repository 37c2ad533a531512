type Cell = string | number | null | undefined;

/** The shortest text that reads back as the same number. NaN and Infinity are spelt as Python and JavaScript read them. */
export function exactNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. */
function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvCells(cells: Cell[]): string {
  return cells.map((cell) => (typeof cell === 'number' ? exactNumber(cell) : textCell(cell ?? ''))).join(',');
}
