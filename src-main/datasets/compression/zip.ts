import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { messageOf } from '../../../src-shared/text/errors.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { refuseForeignArchive, refuseWorkbook } from '../foreign.ts';
import type { Notices } from '../notices.ts';
import type { SourceFile } from '../source-file.ts';
import { FileFault, listed, damaged } from '../wording.ts';

const MOST_MEMBERS = 10_000;
/** Folders, what a system adds by itself, and what describes the data. */
const NOT_DATA = [
  /\/$|(^|\/)(__MACOSX\/|\.[^./])/,
  /(^|\/)(read[ _-]?me|licen[cs]e|copying|citation|change(s|log)|(index|thumbs\.db|desktop\.ini)$)[^/]*$/i,
  /(names|description|documentation|info)\.txt$|\.(names|info|md|rst|pdf|docx?|html?|png|jpe?g|py|r|ipynb|json|xml|ya?ml|bib)$/i,
];

class SourceReader extends yauzl.RandomAccessReader {
  readonly #source: SourceFile;

  constructor(source: SourceFile) {
    super();
    this.#source = source;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#source.copies(start, end), { objectMode: false, highWaterMark: 1 });
  }
}

/** The content of the archive's one data file. */
export async function* unzip(source: SourceFile, notices?: Notices): AsyncGenerator<Uint8Array> {
  refuseWorkbook(source.bytesAt(0, 512));
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), source.size, {
      autoClose: false,
    });
    const member = await dataFileOf(zip);
    notices?.add(`${quoted(member.fileName)} was read from the zip archive.`);
    let checksum = 0;
    for await (const chunk of await zip.openReadStreamPromise(member)) {
      checksum = crc32(chunk as Buffer, checksum);
      yield chunk as Buffer;
    }
    if (checksum !== member.crc32) throw damaged('zip archive', 'the checksum differs');
  } catch (error) {
    throw error instanceof FileFault
      ? error
      : damaged('zip archive', messageOf(error).split('. ')[0].slice(0, 120));
  }
}

async function dataFileOf(zip: ZipFile): Promise<Entry> {
  const refuse = (what: string): FileFault =>
    new FileFault(`this zip archive ${what}. Unpack it, and open the data file.`);
  if (zip.entryCount > MOST_MEMBERS) throw refuse('holds thousands of files');
  const members: Entry[] = [];
  for await (const entry of zip.eachEntry()) members.push(entry);
  refuseForeignArchive(members.map(({ fileName }) => fileName));
  const files = members.filter(({ fileName }) => !NOT_DATA[0].test(fileName));
  const data =
    files.length === 1
      ? files
      : files.filter(({ fileName }) => !NOT_DATA.some((kind) => kind.test(fileName)));
  if (data.length === 0)
    throw new FileFault('this zip archive holds no data file. Check that it is the right one.');
  if (data.length > 1)
    throw refuse(`holds several data files: ${listed(data.map(({ fileName }) => quoted(fileName)))}`);
  if (data[0].isEncrypted()) throw refuse('has a password');
  if (!data[0].canDecodeFileData()) throw refuse('is packed by a method other than Deflate');
  return data[0];
}
