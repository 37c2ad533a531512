/** Runs in the page. It answers the path dialog with `chosenPath()`, and hands each download to `keepDownload`. */
export function answerDialogs() {
  const answered = new WeakSet();
  new MutationObserver(async () => {
    const dialog = document.querySelector('[aria-label="Contents of the folder"]')?.closest('dialog');
    if (!dialog || answered.has(dialog)) return;
    answered.add(dialog);
    const path = await window.chosenPath();
    if (path === undefined) return;
    if (path === null) return dialog.requestClose();
    const input = dialog.querySelector('input');
    input.value = path;
    input.dispatchEvent(new Event('input'));
    input.form.requestSubmit();
  }).observe(document, { childList: true, subtree: true });

  // A real download ends some time after the page says "saved", and the tests read the file at once.
  window.Blob = class extends Blob {
    constructor(parts, options) {
      super(parts, options);
      if (options?.type === 'application/octet-stream') void window.keepDownload(parts[0]);
    }
  };
}
