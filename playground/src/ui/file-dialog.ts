import { isFileName } from '../project.js';
import { byId } from './dom.js';

export interface FileQuestion {
  readonly title: string;
  readonly name: string;
  readonly isTaken: (name: string) => boolean;
  readonly onSave: (name: string) => void;
  /** Undefined where the file cannot be deleted. */
  readonly onDelete?: () => void;
}

export function askAboutFile({ title, name, isTaken, onSave, onDelete }: FileQuestion): void {
  const dialog = byId<HTMLDialogElement>('file-dialog');
  const input = byId<HTMLInputElement>('file-name');
  const validate = (): void => {
    if (!isFileName(input.value)) input.setCustomValidity('Use letters, digits, dots, hyphens and slashes.');
    else input.setCustomValidity(isTaken(input.value) ? 'Another file has this name.' : '');
  };
  const closeWith = (action?: () => void) => (event: Event) => {
    event.preventDefault();
    dialog.close();
    action?.();
  };
  byId('file-title').textContent = title;
  byId('file-delete').hidden = onDelete === undefined;
  byId('file-delete').onclick = closeWith(onDelete);
  byId('file-cancel').onclick = closeWith();
  dialog.onsubmit = closeWith(() => onSave(input.value));
  input.value = name;
  input.oninput = validate;
  validate();
  dialog.showModal();
  input.select();
}
