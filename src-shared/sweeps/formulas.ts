// A method's numeric setting may be a formula in the problem's constants, such as "n/2" or "sqrt(mu/L)".

export interface Constants {
  n: number;
  L: number;
  /** γ, the weight of the L2 term. */
  mu: number;
  /** The rows in a mini-batch; by default 1. */
  b?: number;
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|sqrt|mu|\S/g;
const LONGEST = 200;

/** The formula's value, which may be NaN or infinite; null for a text that is no formula. */
export function evaluateFormula(text: string, constants: Constants): number | null {
  const tokens = text.replaceAll('−', '-').replace(/[×·]/g, '*').replaceAll('μ', 'mu').match(TOKEN) ?? [];
  let [at, isValid] = [0, text.length <= LONGEST];
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;

  function atom(): number {
    if (accept('sqrt')) return Math.sqrt(tokens[at] === '(' ? atom() : invalid());
    if (accept('(')) {
      const value = sum();
      return accept(')') ? value : invalid();
    }
    const token = tokens[at++] ?? '';
    if (token === 'b') return constants.b ?? 1;
    if (token === 'n' || token === 'L' || token === 'mu') return constants[token];
    return /\d/.test(token) ? Number(token) : invalid();
  }

  function power(): number {
    if (accept('-')) return -power();
    const base = atom();
    return accept('^') ? base ** power() : base;
  }

  function product(): number {
    let value = power();
    // "2n" is a product. "1/2n" could mean either (1/2)n or 1/(2n), and is left invalid.
    for (let hasDivided = false; ;) {
      if (accept('/')) [value, hasDivided] = [value / power(), true];
      else if (accept('*') || (!hasDivided && /^[a-zL(]/.test(tokens[at] ?? ''))) value *= power();
      else return value;
    }
  }

  function sum(): number {
    let value = product();
    for (;;) {
      if (accept('+')) value += product();
      else if (accept('-')) value -= product();
      else return value;
    }
  }

  function invalid(): number {
    isValid = false;
    return NaN;
  }

  const value = isValid ? sum() : NaN;
  return isValid && at === tokens.length ? value : null;
}

export const isFormula = (text: string): boolean => evaluateFormula(text, { n: 1, L: 1, mu: 1 }) !== null;
