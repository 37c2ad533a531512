import { FileFault } from './wording.ts';

export type Compression = 'gzip' | 'bzip2' | 'xz' | 'zip';

export function compressionOf(head: Buffer): Compression | null {
  const magic = head.toString('latin1', 0, 10);
  if (magic.startsWith('\x1f\x8b')) return 'gzip';
  if (/^BZh[1-9]/.test(magic)) return 'bzip2';
  if (magic.startsWith('PK\x03\x04') || magic.startsWith('PK\x05\x06')) return 'zip';
  return magic.startsWith('\xfd7zXZ\0') ? 'xz' : null;
}

const UNPACK = 'Unpack it, and open the data file in it.';
const CONVERT = 'Save the data as LibSVM text or CSV.';
const FROM_NUMPY =
  'Convert it in Python, with the rows X and the labels y: numpy.savetxt("data.csv", numpy.c_[X, y], delimiter=",").';
const FROM_MATLAB =
  'Convert it in MATLAB, with the rows X and the labels y: writematrix([full(X) y], "data.csv").';

const BINARY_KINDS: [magic: string, what: string, advice: string][] = [
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', 'Unpack it with "zstd -d".'],
  ['\x1f\x9d', 'compressed with Unix compress', 'Unpack it with "gzip -d".'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'Save the sheet as CSV.'],
  [
    'PAR1\x15',
    'a Parquet file',
    'Convert it in Python: pandas.read_parquet(FILE).to_csv("data.csv", index=False).',
  ],
  ['\x93NUMPY', 'a NumPy array', FROM_NUMPY],
  ['\x89HDF', 'an HDF5 file', CONVERT],
  ['MATLAB 5.0 MAT', 'a MATLAB file', FROM_MATLAB],
  ['MATLAB 7.3 MAT', 'a MATLAB file', FROM_MATLAB],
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
  [/^(\{\s*"|\[\s*[[{])/, 'JSON, not a dataset', 'If it is a sweep file, run it as a sweep.'],
  [
    /^%%?MatrixMarket\s/i,
    'a Matrix Market file, which holds no labels',
    'Convert it in Python, with your labels y: sklearn.datasets.dump_svmlight_file(scipy.io.mmread(FILE), y, "data.txt").',
  ],
];

function refuse([, what, advice]: [unknown, string, string]): never {
  throw new FileFault(`this is ${what}. ${advice}`);
}

/** Names what is saved in place of the data, from the first bytes of the content. */
export function refuseForeignBytes(head: Buffer): void {
  const text = head.toString('latin1', 0, 512);
  if (compressionOf(head)) refuse([null, 'compressed twice', 'Unpack it once, and open the result.']);
  if (text.startsWith('ustar', 257)) refuse([null, 'a tar archive', UNPACK]);
  const kind = BINARY_KINDS.find(([magic]) => text.startsWith(magic));
  if (kind) refuse(kind);
}

const WORKBOOK_PART =
  /^(\[Content_Types\]|_rels\/|docProps\/|xl\/(workbook|worksheets|_rels)|mimetype($|application\/vnd\.oasis))/;

/** A workbook is a zip archive too, whose members have fixed names. */
export function refuseWorkbook(names: string[]): void {
  if (names.some((name) => WORKBOOK_PART.test(name)))
    refuse([null, 'a spreadsheet workbook', 'Save the sheet as CSV.']);
}

/** Names a zip archive that is another program's file format, from its members' names. */
export function refuseForeignArchive(names: string[]): void {
  refuseWorkbook(names);
  if (names.length > 0 && names.every((name) => name.endsWith('.npy')))
    refuse([null, 'a NumPy archive (.npz)', FROM_NUMPY]);
}

/** Names a text that is saved in place of the data, such as a web page, from its start as UTF-8. */
export function refuseForeignText(head: Buffer): void {
  const text = head.toString('utf8', 0, 4096).trimStart();
  const kind = TEXT_KINDS.find(([pattern]) => pattern.test(text));
  if (kind) refuse(kind);
  if (head.subarray(0, 256).filter((byte) => byte < 9).length > 2) refuse([null, 'a binary file', CONVERT]);
}
