import type { LineCoverage, Problem } from '../engine/protocol.js';
import { PARAMS, type ProjectFile } from '../project.js';
import { element } from '../ui/dom.js';
import { askAboutFile } from '../ui/file-dialog.js';
import { Tabs } from '../ui/tabs.js';
import { type EditorListener, FileEditor } from './file-editor.js';

export interface PaneOptions extends EditorListener {
  /** What Add offers. */
  readonly newFile: ProjectFile;
  /** What the first file shows while it is empty. */
  readonly hint: string;
  isTaken(name: string): boolean;
  /** Called before a file is deleted. */
  onDelete(): Promise<void>;
}

const PARAMS_HINT = "One stylesheet parameter a line, as name = XPath:\n\nregion = 'Europe'\nlimit = 10";

/** A row of files, of which one is shown. The first cannot be deleted. */
export class FilePane {
  private editors: FileEditor[] = [];
  private readonly tabs: Tabs;
  private readonly renameButton: HTMLButtonElement = element('button', { class: 'quiet' }, 'Rename');

  constructor(
    readonly section: HTMLElement,
    private readonly options: PaneOptions,
  ) {
    const list = element('div', { 'aria-label': `${section.ariaLabel} files` });
    const addButton = element('button', { class: 'quiet', title: 'Add a file' }, 'Add');
    addButton.onclick = (): void => this.askToAdd();
    this.renameButton.title = 'Rename or delete this file';
    this.renameButton.onclick = (): void => this.askToRename(this.find(this.tabs.selected)!);
    section.firstElementChild!.append(list, addButton, this.renameButton);
    this.tabs = new Tabs(list, (name) => {
      for (const editor of this.editors) editor.panel.hidden = editor.name !== name;
      this.renameButton.disabled = name === PARAMS;
    });
  }

  get files(): ProjectFile[] {
    return this.editors.map((editor) => editor.file);
  }

  load(files: readonly ProjectFile[]): void {
    for (const editor of this.editors) editor.destroy();
    this.editors = files.map((file, index) => this.open(file, index === 0 ? this.options.hint : ''));
    this.showTabs();
  }

  find(name: string): FileEditor | undefined {
    return this.editors.find((editor) => editor.name === name);
  }

  select(name: string): void {
    this.tabs.select(name);
  }

  mark(problems: readonly Problem[], coverage: readonly LineCoverage[]): void {
    for (const editor of this.editors) {
      const own = editor.mark(problems, coverage);
      this.tabs.badge(editor.name, own.length, own[0]?.severity);
    }
  }

  private open(file: ProjectFile, hint: string): FileEditor {
    const editor = new FileEditor(file, file.name === PARAMS ? PARAMS_HINT : hint, this.options);
    this.section.append(editor.panel);
    return editor;
  }

  private showTabs(selected?: string): void {
    const tabs = this.editors.map(({ name }) => ({ id: name, label: name === PARAMS ? 'Parameters' : name }));
    this.tabs.set(tabs, selected);
  }

  private changed(shown: FileEditor): void {
    this.showTabs(shown.name);
    shown.focus();
    this.options.onEdit();
  }

  private askToAdd(): void {
    const { newFile, isTaken } = this.options;
    const onSave = (name: string): void => {
      const editor = this.open({ name, text: newFile.text }, '');
      this.editors.splice(this.editors.findLastIndex((other) => other.name !== PARAMS) + 1, 0, editor);
      this.changed(editor);
    };
    askAboutFile({ title: 'Add a file', name: newFile.name, isTaken, onSave });
  }

  private askToRename(editor: FileEditor): void {
    const remove = async (): Promise<void> => {
      await this.options.onDelete();
      editor.destroy();
      this.editors = this.editors.filter((other) => other !== editor);
      this.changed(this.editors[0]);
    };
    askAboutFile({
      title: `Rename ${editor.name}`,
      name: editor.name,
      isTaken: (name) => name !== editor.name && this.options.isTaken(name),
      onSave: (name) => {
        editor.rename(name);
        this.changed(editor);
      },
      onDelete: editor === this.editors[0] ? undefined : remove,
    });
  }
}
