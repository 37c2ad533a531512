// Accessibility checks with axe. Loading axe and measuring contrast take most of its time, so neither is done twice.
import AxeBuilder from '@axe-core/playwright';

const COLOR_RULES = ['color-contrast', 'link-in-text-block'];

/** The looks of text whose contrast axe has passed in this worker; see `checkColors`. */
const passedLooks = new Set();

const seriousOf = (violations) =>
  violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));

/** The serious faults that do not depend on the theme. It leaves axe in the page, for `colorFaults`. */
export async function structureFaults(page) {
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
  // Axe's usual mode opens a second page, which Electron does not allow.
  const axe = new AxeBuilder({ page, axeSource }).setLegacyMode().options({ resultTypes: ['violations'] });
  return seriousOf((await axe.disableRules(COLOR_RULES).analyze()).violations);
}

export async function colorFaults(page) {
  const { violations, passed } = await page.evaluate(checkColors, [COLOR_RULES, [...passedLooks]]);
  for (const look of passed) passedLooks.add(look);
  return seriousOf(violations);
}

/** Runs in the page. It checks the links within text, and each text with a look that has not passed before. */
async function checkColors([rules, known]) {
  /** All that decides the contrast: the text's colour and size, and the backgrounds and opacities around it. */
  function lookOf(element) {
    const { color, fontSize, fontWeight } = getComputedStyle(element);
    const layers = [];
    for (let layer = element; layer; layer = layer.parentElement) {
      const { backgroundColor, opacity } = getComputedStyle(layer);
      if (backgroundColor !== 'rgba(0, 0, 0, 0)' || opacity !== '1') layers.push(backgroundColor, opacity);
    }
    return [color, fontSize, fontWeight, ...layers].join();
  }
  const hasText = (element) =>
    element.matches('input:not([type=checkbox], [type=radio]), select, textarea') ||
    [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());

  // Axe skips what is disabled, or behind a dialog.
  const scope = [...document.querySelectorAll(':modal')].at(-1) ?? document.body;
  const elements = [...scope.querySelectorAll('*')]
    .filter((element) => hasText(element) && element.checkVisibility() && !element.closest(':disabled'))
    .filter((element) => element.matches('p a') || !known.includes(lookOf(element)));
  if (!elements.length) return { violations: [], passed: [] };
  const { violations, passes } = await window.axe.run(elements, {
    runOnly: rules,
    elementRef: true,
    selectors: false,
  });
  const nodes = passes.find(({ id }) => id === 'color-contrast')?.nodes ?? [];
  return {
    violations: violations.map(({ id, impact, nodes }) => ({
      id,
      impact,
      nodes: nodes.map(({ html }) => ({ html })),
    })),
    passed: nodes.map(({ element }) => lookOf(element)),
  };
}
