import type { ReadOptions } from '../../src-shared/problems/dataset.ts';

type Choices = {
  [Key in 'format' | 'indexBase' | 'separator' | 'decimal' | 'header' | 'encoding' | 'missing']: {
    value: ReadOptions[Key];
    label: string;
  }[];
};

const DETECT = { value: undefined, label: 'Detect' };

export const READ_CHOICES: Choices = {
  format: [
    DETECT,
    { value: 'libsvm', label: 'LibSVM' },
    { value: 'csv', label: 'CSV or TSV' },
    { value: 'arff', label: 'ARFF' },
  ],
  missing: [
    { value: undefined, label: 'Use the column’s mean' },
    { value: 'drop', label: 'Drop the row' },
    { value: 'refuse', label: 'Report an error' },
  ],
  indexBase: [DETECT, { value: 0, label: '0-based' }, { value: 1, label: '1-based' }],
  separator: [
    DETECT,
    { value: ',', label: 'Comma' },
    { value: ';', label: 'Semicolon' },
    { value: '\t', label: 'Tab' },
    { value: '|', label: 'Vertical bar' },
    { value: ' ', label: 'Spaces' },
  ],
  decimal: [DETECT, { value: '.', label: 'Point (1.5)' }, { value: ',', label: 'Comma (1,5)' }],
  header: [DETECT, { value: true, label: 'Column names' }, { value: false, label: 'Data' }],
  encoding: [
    DETECT,
    { value: 'utf-8', label: 'UTF-8' },
    { value: 'utf-16le', label: 'UTF-16, little-endian' },
    { value: 'utf-16be', label: 'UTF-16, big-endian' },
    { value: 'windows-1252', label: 'Western (Windows-1252)' },
    { value: 'windows-1250', label: 'Central European (Windows-1250)' },
    { value: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
    { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
    { value: 'gb18030', label: 'Chinese (GB 18030)' },
    { value: 'euc-kr', label: 'Korean (EUC-KR)' },
  ],
};
