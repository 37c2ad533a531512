/** Source text, or something false for what a run does not need. */
export type Piece = string | false | undefined;

export function lines(...pieces: Piece[]): string {
  return pieces.filter((piece) => typeof piece === 'string').join('\n');
}

export function indent(block: string): string {
  return block.replace(/^(?=.)/gm, '    ');
}

/** A JSON string is a Python string too, so a name can never become code. */
export function literal(value: string | number): string {
  return typeof value === 'string' || Number.isFinite(value) ? JSON.stringify(value) : `float("${value}")`;
}

export function numberList(values: number[]): string {
  const items = values.map((value, index) => `${index % 8 ? ' ' : '\n    '}${value},`);
  return `np.array([${items.join('')}\n])`;
}
