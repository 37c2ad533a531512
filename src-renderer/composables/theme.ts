import { usePreferredDark } from '@vueuse/core';
import { computed } from 'vue';

const prefersDark = usePreferredDark();
const resolved = new Map<string, string>();

export const theme = computed<'light' | 'dark'>(() => (prefersDark.value ? 'dark' : 'light'));

function resolve(token: string): string {
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.colorScheme = theme.value;
  probe.style.color = `var(${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** A design token such as "--text" as a colour that a canvas understands. Reactive to the theme. */
export function tokenColor(token: string): string {
  const key = theme.value + token;
  const color = resolved.get(key) ?? resolve(token);
  resolved.set(key, color);
  return color;
}
