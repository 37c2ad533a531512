import { compressionOf } from './compression/decompress.ts';
import { FileFault } from './wording.ts';

const UNPACK = 'Unpack it, and open the data file in it.';
const CONVERT = 'Save the data as LibSVM text or CSV.';

const BINARY_KINDS: [magic: string, what: string, advice: string][] = [
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', 'Unpack it with "zstd -d".'],
  ['\x1f\x9d', 'compressed with Unix compress', 'Unpack it with "gzip -d".'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'Save the sheet as CSV.'],
  ['PAR1\x15', 'a Parquet file', CONVERT],
  ['\x93NUMPY', 'a NumPy array', CONVERT],
  ['\x89HDF', 'an HDF5 file', CONVERT],
  ['MATLAB 5.0 MAT', 'a MATLAB file', CONVERT],
  ['MATLAB 7.3 MAT', 'a MATLAB file', CONVERT],
  ['SQLite format 3', 'a database', 'Choose a LibSVM or CSV file.'],
  ['%PDF-', 'a PDF document', 'Choose a LibSVM or CSV file.'],
];

const TEXT_KINDS: [pattern: RegExp, what: string, advice: string][] = [
  [
    /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec/,
    'a Git LFS pointer, not the data',
    'Run "git lfs pull" in its repository, or download the file itself.',
  ],
  [
    /^(\.{0,2}\/)*(\.git\/)?annex\/objects\//,
    'a git-annex pointer, not the data',
    'Run "git annex get" on it.',
  ],
  [
    /^<(!doctype|!--|\?xml|(html|head|body|meta|script|title|div|h1|a)[\s>])/i,
    'a web page (HTML), not the data',
    'Download the file again from its "raw" or direct link.',
  ],
  [
    /^40\d:? [a-z ]+\s*$/i,
    "a web server's error page, not the data",
    'Check the address, and download it again.',
  ],
  [/^\{\\rtf/, 'a rich-text document', 'Save it as plain text.'],
  [/^(\{\s*"|\[\s*[[{])/, 'JSON, not a dataset', 'A sweep file is run, not opened as data.'],
  [/^@relation\s/im, 'an ARFF file', CONVERT],
];

function refuse([, what, advice]: [unknown, string, string]): never {
  throw new FileFault(`this is ${what}. ${advice}`);
}

/** Names what is saved in place of the data, from the first bytes of the content. */
export function refuseForeignBytes(head: Buffer): void {
  const text = head.toString('latin1', 0, 512);
  if (compressionOf(head)) refuse([null, 'compressed twice', 'Unpack it once, and open the result.']);
  if (text.startsWith('ustar', 257)) refuse([null, 'a tar archive', UNPACK]);
  if (/^PK.*(Content_Types|_rels\/|docProps\/|xl\/|opendocument)/s.test(text)) {
    refuse([null, 'a spreadsheet workbook', 'Save the sheet as CSV.']);
  }
  const kind = BINARY_KINDS.find(([magic]) => text.startsWith(magic));
  if (kind) refuse(kind);
}

/** The same, from the start of the text as UTF-8. */
export function refuseForeignText(head: Buffer): void {
  const text = head.toString('utf8', 0, 4096).trimStart();
  const kind = TEXT_KINDS.find(([pattern]) => pattern.test(text));
  if (kind) refuse(kind);
  if (head.subarray(0, 256).filter((byte) => byte < 9).length > 2) refuse([null, 'a binary file', CONVERT]);
}
