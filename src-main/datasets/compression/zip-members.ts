const ABOUT = 'read[ _-]?me|licen[cs]e|copying|citation|change(s|log)';
const TABLE_ENDING = String.raw`\.(csv|tsv|arff|data)$`;

const SYSTEM = /\/$|(^|\/)(__MACOSX\/|\.[^./])/;
const DOCUMENT =
  /(^|\/)(index|thumbs\.db|desktop\.ini)$|(names|description|documentation|info)\.txt$|\.(names|info|md|rst|pdf|docx?|html?|png|jpe?g|py|r|ipynb|json|xml|ya?ml|bib)$/i;
const NOTE = new RegExp(`(^|/)(?![^/]*${TABLE_ENDING})(${ABOUT})(?![a-z])[^/]*$`, 'i');
/** Such as citations.csv, which is the data unless a likelier file lies beside it. */
const LIKE_A_NOTE = new RegExp(`(^|/)(${ABOUT})[^/]*$`, 'i');

/** Signs that a member of a zip archive is not its data, the surest first. The NumPy script goes by them too. */
export const NOT_DATA = [SYSTEM, DOCUMENT, NOTE, LIKE_A_NOTE];

/** The members that may be the archive's data. */
export function dataMembers(names: string[]): string[] {
  const files = names.filter((name) => !SYSTEM.test(name));
  if (files.length === 1) return files;
  const data = files.filter((name) => !DOCUMENT.test(name) && !NOTE.test(name));
  const likelier = data.filter((name) => !LIKE_A_NOTE.test(name));
  // Beside a table, a text file may just as well be the note.
  const isInDoubt =
    likelier.every((name) => /\.txt$/i.test(name)) &&
    data.some((name) => new RegExp(TABLE_ENDING, 'i').test(name));
  return likelier.length === 0 || isInDoubt ? data : likelier;
}
