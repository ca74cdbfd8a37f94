import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { type Language, language, viewing } from '../editor/setup.js';
import type { ProjectFile } from '../project.js';
import { byId } from '../ui/dom.js';
import { previewFrame } from './preview.js';

/** The result documents, of which one is shown, as text or as a preview. */
export class Documents {
  private documents: readonly ProjectFile[] = [];
  private view: string = 'text';
  private previewed: string | undefined = undefined;
  private readonly menu: HTMLSelectElement = byId('documents');
  private readonly text: EditorView = new EditorView({ parent: byId('text') });

  constructor() {
    this.menu.onchange = (): void => this.draw();
  }

  show(documents: readonly ProjectFile[]): void {
    const chosen = this.menu.value;
    this.documents = documents;
    this.menu.length = 0;
    for (const { name } of documents) {
      const label = name === '' ? `Principal result (1 of ${documents.length})` : name;
      this.menu.add(new Option(label, name, false, name === chosen));
    }
    this.draw();
  }

  setView(view: string): void {
    this.view = view;
    this.draw();
  }

  private draw(): void {
    const text = this.documents[this.menu.selectedIndex]?.text ?? '';
    this.menu.hidden = this.documents.length < 2 || (this.view !== 'text' && this.view !== 'preview');
    if (this.view === 'text') this.drawText(text);
    if (this.view === 'preview' && text !== this.previewed) {
      byId('preview').replaceChildren(previewFrame((this.previewed = text)));
    }
  }

  private drawText(doc: string): void {
    const { scrollTop } = this.text.scrollDOM;
    const extensions = [viewing('Result text'), language(guessLanguage(doc)), EditorState.readOnly.of(true)];
    this.text.setState(EditorState.create({ doc, extensions }));
    this.text.scrollDOM.scrollTop = scrollTop;
  }
}

function guessLanguage(text: string): Language {
  if (/^\s*</.test(text)) return 'xml';
  return /^\s*[[{]/.test(text) ? 'json' : 'text';
}
