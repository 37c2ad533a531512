/** A count with thousands separators. toLocaleString would first load locale data, which takes some 30 ms. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}
