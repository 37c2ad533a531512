import { LINE_WIDTH, pathData, rounded } from '../../../src-shared/figures/marks.ts';
import { typeface, type Typeface } from './font.ts';
import type { Drawing, Path, Shape, Text } from './shapes.ts';

/** Makes text safe inside HTML and XML, as content or as an attribute. XML allows no control characters at all. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

type Attributes = Record<string, string | number | undefined>;

/** Markup by its id. An id follows from its content, so that several drawings can share a page. */
type Definitions = Map<string, string>;

function element(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join('');
  return content === undefined ? `<${name}${list}/>` : `<${name}${list}>${content}</${name}>`;
}

function pathElement(path: Path): string {
  const { fill = 'none', stroke, width = 1, dash, opacity } = path;
  return element('path', {
    d: pathData(path),
    fill,
    stroke,
    'stroke-width': stroke && width,
    'stroke-dasharray': dash?.length
      ? dash.map((length) => rounded(length * LINE_WIDTH)).join(' ')
      : undefined,
    opacity,
  });
}

function outlines({ text, size }: Text, { font, name }: Typeface, definitions: Definitions): string {
  const { glyphs, positions } = font.layout(text);
  let pen = 0;
  const uses = glyphs.map((glyph, index) => {
    const id = `${name}-${glyph.id}`;
    if (!definitions.has(id)) definitions.set(id, element('path', { id, d: glyph.path.toSVG() }));
    const use = element('use', { 'xlink:href': `#${id}`, x: pen });
    pen += positions[index].xAdvance;
    return use;
  });
  const scale = (size / font.unitsPerEm).toPrecision(5);
  return element('g', { transform: `scale(${scale} -${scale})` }, uses.join(''));
}

/**
 * Most programs that read SVG ignore embedded fonts, so letters are drawn as outlines. The text lies unseen on top,
 * for searching and for screen readers, and shows only when it has letters that the font lacks.
 */
function textElement(shape: Text, face: Typeface, definitions: Definitions): string {
  const { text, at, size, fill, angle } = shape;
  const isOutlined = !face.missingFrom(text).length;
  const turn = angle ? ` rotate(${-angle})` : '';
  const transform = `translate(${at.map(rounded).join(' ')})${turn} translate(${rounded(face.startOf(shape))})`;
  const style = isOutlined
    ? { 'fill-opacity': 0, textLength: face.width(text, size) }
    : { 'xml:space': 'preserve' };
  const words = element('text', { 'font-size': size, ...style }, escapeMarkup(text));
  return element('g', { transform, fill }, (isOutlined ? outlines(shape, face, definitions) : '') + words);
}

function shapeElement(shape: Shape, face: Typeface, definitions: Definitions): string {
  if (shape.kind === 'path') return pathElement(shape);
  if (shape.kind === 'text') return textElement(shape, typeface(shape.font ?? face.name), definitions);
  const { x, y, width, height } = shape.box;
  const id = `clip-${[x, y, width, height].map(rounded).join('-')}`;
  definitions.set(id, element('clipPath', { id }, element('rect', { x, y, width, height })));
  const content = shape.shapes.map((inner) => shapeElement(inner, face, definitions));
  return element('g', { 'clip-path': `url(#${id})` }, content.join('\n'));
}

export function toSvg({ title, description, width, height, font, shapes }: Drawing): string {
  const face = typeface(font);
  const definitions: Definitions = new Map();
  const body = shapes.map((shape) => shapeElement(shape, face, definitions));
  const content = [
    element('title', {}, escapeMarkup(title)),
    element('desc', {}, escapeMarkup(description)),
    element('defs', {}, [...definitions.values()].join('\n')),
    element('rect', { width, height, fill: '#ffffff' }),
    ...body,
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    role: 'img',
    width: `${rounded(width)}pt`,
    height: `${rounded(height)}pt`,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    'font-family': face.family,
    'stroke-linejoin': 'round',
  };
  return `${element('svg', attributes, `\n${content.join('\n')}\n`)}\n`;
}
