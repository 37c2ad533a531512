/** A path's last part, on any platform: the server's need not be the browser's. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');

/** "--label-column", for the key "labelColumn". */
export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
