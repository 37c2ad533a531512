/** A count with thousands separators. toLocaleString would first load locale data, which takes some 30 ms. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** "10⁻⁴". */
export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPT_DIGITS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${digits.join('')}`;
}

/** A number for people: "0.0123", "32,561", "1.5e-7". Whole digits are never rounded away below a million. */
export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return 'NaN';
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  if (rounded < 1e-3 || rounded >= 1e6) return rounded.toExponential().replace('e+', 'e');
  const text = String(value >= 10 ** digits ? Math.round(value) : rounded);
  return text.replace(/^(\d{2,})(\d{3})/, '$1,$2');
}

/** "1 seed", "100 seeds". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** "30.2 kB", "0.25 MiB", "14.91 GiB". Memory and its limits come in powers of two. */
export function formatBytes(bytes: number): string {
  if (bytes >= 2 ** 30) return `${formatNumber(bytes / 2 ** 30, 4)} GiB`;
  if (bytes >= 2 ** 17) return `${formatNumber(bytes / 2 ** 20)} MiB`;
  return bytes >= 1000 ? `${formatNumber(bytes / 1000)} kB` : countOf(bytes, 'byte');
}
