import type { Code } from '../../src-shared/text/code.ts';
import type { Typed } from '../sweep/list-text.ts';

type Settings = Code['settings'];

/** A quoted text, a number, or a bare word. */
const TOKEN = /"(?:\\.|[^"\\])*"|-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_$][\p{L}\p{N}_$.-]*|=/giu;

function asJson(token: string): string {
  if (token === '=') return ':';
  if (/^("|true$|false$|null$)/.test(token)) return token;
  return /^[-\d.]/.test(token) ? String(Number(token)) : JSON.stringify(token);
}

/** "momentum: 0.5, rule: nesterov": JSON, with no need for the braces or for most quotes. */
export function readSettings(text: string): Typed<Settings> {
  const inner = text
    .trim()
    .replace(/^\{(.*)\}$/s, '$1')
    .replace(/,\s*$/, '');
  try {
    return { value: JSON.parse(`{${inner.replace(TOKEN, asJson)}}`) };
  } catch {
    return { error: 'Write names and values, as in momentum: 0.5, restart: true.' };
  }
}

export function spellSettings(settings: Settings): string {
  const spell = (key: string): string =>
    /^(?!true$|false$|null$)[a-z_]\w*$/i.test(key) ? key : JSON.stringify(key);
  return Object.entries(settings)
    .map(([key, value]) => `${spell(key)}: ${JSON.stringify(value)}`)
    .join(', ');
}
