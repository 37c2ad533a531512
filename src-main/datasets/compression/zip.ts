import { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { messageOf } from '../../../src-shared/text/errors.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { refuseForeignArchive, refuseWorkbook } from '../foreign.ts';
import type { Notices } from '../notices.ts';
import type { SourceFile } from '../source-file.ts';
import { FileFault, listed, damaged } from '../wording.ts';
import { dataMembers } from './zip-members.ts';

const MOST_MEMBERS = 10_000;
const FIRST_NAME_END = 100;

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
  // The first member's name is checked at once, so that a damaged workbook is called a workbook too.
  refuseWorkbook(
    source
      .bytesAt(4, FIRST_NAME_END)
      .toString('latin1')
      .split(/[^ -~]/),
  );
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SourceReader(source), source.size, {
      autoClose: false,
      // yauzl would refuse a name such as "/", which is a danger only to a program that writes the files out.
      decodeStrings: false,
    });
    const member = await dataFileOf(zip);
    notices?.add(`${quoted(nameOf(member))} was read from the zip archive.`);
    let [checksum, bytes] = [0, 0];
    source.measureBy(() => bytes / member.uncompressedSize);
    for await (const chunk of await zip.openReadStreamPromise(member)) {
      checksum = crc32(chunk as Buffer, checksum);
      bytes += (chunk as Buffer).length;
      yield chunk as Buffer;
    }
    if (checksum !== member.crc32) throw damaged('zip archive', 'the checksum differs');
  } catch (error) {
    throw error instanceof FileFault
      ? error
      : damaged('zip archive', messageOf(error).split('. ')[0].slice(0, 120));
  }
}

function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

async function dataFileOf(zip: ZipFile): Promise<Entry> {
  const refuse = (what: string): FileFault =>
    new FileFault(`this zip archive ${what}. Unpack it, and open the data file.`);
  if (zip.entryCount > MOST_MEMBERS) throw refuse('holds thousands of files');
  const members: Entry[] = [];
  for await (const entry of zip.eachEntry()) members.push(entry);
  const names = members.map(nameOf);
  refuseForeignArchive(names);
  const data = dataMembers(names);
  if (data.length === 0)
    throw new FileFault('this zip archive holds no data file. Check that it is the right one.');
  if (data.length > 1) throw refuse(`holds several data files: ${listed(data.map((name) => quoted(name)))}`);
  const member = members[names.indexOf(data[0])];
  if (member.isEncrypted()) throw refuse('has a password');
  if (!member.canDecodeFileData()) throw refuse('is packed by a method other than Deflate');
  return member;
}
