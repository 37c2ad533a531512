const LONGEST = 60;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A title as the stem of a file name that any platform, shell and LaTeX document takes as it is. */
export function fileStem(title: string): string {
  const words = title.replace(/[^\p{L}\p{N}]+/gu, '-');
  const stem = [...words].slice(0, LONGEST).join('').replace(/^-|-$/g, '');
  return !stem || RESERVED_ON_WINDOWS.test(stem) ? `svag${stem && `-${stem}`}` : stem;
}
