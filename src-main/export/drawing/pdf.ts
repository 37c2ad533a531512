import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import { LINE_WIDTH, pathData } from '../../../src-shared/figures/marks.ts';
import { typeface, type Typeface } from './font.ts';
import type { Drawing, Path, Shape, Text } from './shapes.ts';

type Page = PDFKit.PDFDocument;

function drawPath(page: Page, path: Path): void {
  const { fill, stroke, width = 1, dash, opacity } = path;
  const data = pathData(path);
  if (!data) return;
  // PDF allows no change of state inside a path, and journals' preflight checks hold to that.
  if (opacity !== undefined) page.opacity(opacity);
  if (fill) page.fillColor(fill);
  if (stroke) page.strokeColor(stroke).lineWidth(width);
  if (dash?.length)
    page.addContent(`[${dash.map((length) => (length * LINE_WIDTH).toFixed(2)).join(' ')}] 0 d`);
  page.path(data);
  if (fill && stroke) page.fillAndStroke();
  else if (fill) page.fill();
  else page.stroke();
}

function drawText(page: Page, shape: Text, face: Typeface): void {
  page.translate(...shape.at);
  if (shape.angle) page.rotate(-shape.angle);
  page.registerFont(face.name, face.bytes);
  page.font(face.name).fillColor(shape.fill).fontSize(shape.size);
  page.text(shape.text, face.startOf(shape), 0, { lineBreak: false, baseline: 'alphabetic' });
}

function draw(page: Page, shapes: Shape[], face: Typeface): void {
  for (const shape of shapes) {
    page.save();
    if (shape.kind === 'path') drawPath(page, shape);
    else if (shape.kind === 'text') drawText(page, shape, typeface(shape.font ?? face.name));
    else
      draw(page.rect(shape.box.x, shape.box.y, shape.box.width, shape.box.height).clip(), shape.shapes, face);
    page.restore();
  }
}

/** One page of the drawing's size, with the font embedded. */
export function toPdf({ title, description, width, height, font, shapes }: Drawing): Promise<Buffer> {
  const page = new PdfDocument({
    size: [width, height],
    margin: 0,
    // The default is Helvetica, whose metrics are a file that the bundle does not have.
    font: '',
    pdfVersion: '1.4',
    info: { Title: title, Subject: description, Creator: 'SVAG Lab' },
  });
  draw(page.lineJoin('round'), shapes, typeface(font));
  page.end();
  return buffer(page);
}
