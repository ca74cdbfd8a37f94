import { setDiagnostics } from '@codemirror/lint';
import { Compartment, type Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import type { LineCoverage, Place, Problem } from '../engine/protocol.js';
import { isQueryName, PARAMS, type ProjectFile } from '../project.js';
import { element } from '../ui/dom.js';
import { coverageGutter, setCoverage } from './coverage-gutter.js';
import { editing, language, viewing } from './setup.js';
import { type Range, setSpotlight, spotlight } from './spotlight.js';

export interface EditorListener {
  onEdit(): void;
  onCursor(file: string, line: number): void;
}

/** The editor of one file, with its own history and marks. */
export class FileEditor {
  name: string;
  readonly panel: HTMLElement = element('div', { class: 'panel', role: 'tabpanel' });
  private readonly view: EditorView;
  private readonly byName: Compartment = new Compartment();

  /** @param hint shows while the file is empty */
  constructor({ name, text }: ProjectFile, hint: string, listener: EditorListener) {
    this.name = name;
    const listen = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged) listener.onEdit();
      else if (transactions.some((transaction) => transaction.isUserEvent('select'))) {
        listener.onCursor(this.name, state.doc.lineAt(state.selection.main.head).number);
      }
    });
    this.view = new EditorView({
      parent: this.panel,
      doc: text,
      extensions: [
        this.byName.of(this.namedExtensions()),
        editing(),
        coverageGutter,
        spotlight,
        placeholder(hint),
        listen,
      ],
    });
  }

  get file(): ProjectFile {
    return { name: this.name, text: this.view.state.doc.toString() };
  }

  rename(name: string): void {
    this.name = name;
    this.view.dispatch({ effects: this.byName.reconfigure(this.namedExtensions()) });
  }

  /** Takes the problems and the coverage of the whole project, and gives back the problems of this file. */
  mark(problems: readonly Problem[], coverage: readonly LineCoverage[]): Problem[] {
    const own = problems.filter(({ place }) => place?.file === this.name);
    const diagnostics = own.map(({ severity, code, message, place }) => ({
      ...this.rangeOf(place!),
      severity,
      message,
      source: code,
    }));
    const effects = setCoverage.of(coverage.filter(({ file }) => file === this.name));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), { effects });
    return own;
  }

  reveal(place: Place): void {
    const range = this.rangeOf(place);
    const scroll = EditorView.scrollIntoView(range.from, { yMargin: 60 });
    this.view.dispatch({ selection: { anchor: range.from }, effects: [setSpotlight.of(range), scroll] });
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
    this.panel.remove();
  }

  private namedExtensions(): Extension {
    const isText = this.name === PARAMS || isQueryName(this.name) || /\.(txt|csv|md|xss)$/.test(this.name);
    return [viewing(this.name), language(isText ? 'text' : this.name.endsWith('.json') ? 'json' : 'xml')];
  }

  /** A place of no known length covers the name that begins there. The file may have shrunk since the run. */
  private rangeOf({ line, column, length = 1 }: Place): Range {
    const { doc } = this.view.state;
    const { from: start, to: end } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    const from = Math.min(start + Math.max(column, 1) - 1, end);
    const word = /^<?\/?[\w:.-]+/.exec(doc.sliceString(from, Math.min(from + 100, end)))?.[0] ?? ' ';
    return { from, to: Math.min(from + (length > 1 ? length : word.length), end) };
  }
}
