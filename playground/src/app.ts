import { Address } from './address.js';
import { Workspace } from './editor/workspace.js';
import type { Outcome, Report } from './engine/protocol.js';
import { Runner } from './engine/runner.js';
import { OutputPane } from './output/output-pane.js';
import type { Example, Project } from './project.js';
import { byId } from './ui/dom.js';
import { countProblems, showProblems } from './ui/problems.js';

/** Milliseconds without a keystroke, after which the stylesheet runs. */
const PAUSE = 250;

/** Ties the editors, the worker, the output and the address together. */
export class App {
  private readonly address: Address;
  private readonly workspace: Workspace;
  private readonly output: OutputPane;
  private readonly runner: Runner = new Runner((report) => this.receive(report));
  private readonly menu: HTMLSelectElement = byId('examples');
  private timer: number | undefined = undefined;

  constructor(
    private readonly examples: readonly Example[],
    onNeedPane: (id: string) => void,
  ) {
    this.address = new Address(examples);
    this.workspace = new Workspace({
      onEdit: () => this.edited(),
      onCursor: (file, line) => this.output.follow(file, line),
      onDelete: () => this.keepInHistory(this.workspace.project),
      onNeedPane,
    });
    this.output = new OutputPane(this.workspace, () => this.run());
    const edited = Object.assign(new Option('Examples…', ''), { disabled: true });
    this.menu.append(edited, ...examples.map(({ id, title }) => new Option(title, id)));
    this.menu.onchange = (): void => void this.openExample(examples[this.menu.selectedIndex - 1]);
  }

  async openAddress(): Promise<void> {
    clearTimeout(this.timer);
    const project = await this.address.read();
    this.load(project ?? this.examples[0].project);
    if (project === undefined) notify('This link is damaged, perhaps cut short, so an example is shown in its place.');
  }

  run(): void {
    this.output.start();
    this.runner.run({ project: this.workspace.project, phase: this.output.phase });
    this.showStatus('running', 'Running…');
  }

  stop(): void {
    if (!this.runner.isBusy) return;
    this.runner.stop();
    this.finish({ documents: [], problems: [], coverage: [] });
    this.showStatus('stopped', 'Stopped');
  }

  /** Gives whether the link reached the clipboard. */
  async copyLink(): Promise<boolean> {
    await this.save();
    try {
      await navigator.clipboard.writeText(location.href);
      return true;
    } catch {
      notify('The browser does not allow copying here. The link is in the address bar.');
      return false;
    }
  }

  private async openExample({ project }: Example): Promise<void> {
    await this.keepInHistory(project);
    this.load(project);
  }

  /** Starts an entry of the history, so that Back leads to the project as it is now. */
  private async keepInHistory(next: Project): Promise<void> {
    await this.save();
    await this.address.write(next, 'pushState');
  }

  private save(): Promise<void> {
    return this.address.write(this.workspace.project, 'replaceState');
  }

  private load(project: Project): void {
    clearTimeout(this.timer);
    notify('');
    this.workspace.load(project);
    this.output.clear();
    this.menu.value = this.address.exampleOf(project)?.id ?? '';
    this.run();
  }

  private edited(): void {
    clearTimeout(this.timer);
    this.menu.value = '';
    byId('status').className = 'edited';
    this.timer = window.setTimeout(() => {
      notify('');
      this.run();
      void this.save();
    }, PAUSE);
  }

  private receive(report: Report): void {
    if (report.kind === 'compiled') this.output.showTree(report.tree);
    else if (report.kind === 'message') this.output.addMessage(report.message);
    else this.finish(report.outcome);
  }

  private finish({ documents, problems, coverage }: Outcome): void {
    this.output.finish(documents);
    this.workspace.mark(problems, coverage);
    showProblems(byId('problems'), problems, (place) => this.workspace.goTo(place));
    const parts = countProblems(problems);
    if (documents.length > 0) parts.unshift('Done');
    if (coverage.length > 0) {
      parts.push(`${coverage.filter(({ count }) => count > 0).length} of ${coverage.length} lines ran`);
    }
    this.showStatus(problems[0]?.severity ?? 'done', parts.join(' · '));
  }

  private showStatus(state: string, text: string): void {
    Object.assign(byId('status'), { className: state, textContent: text });
    byId('stop').ariaDisabled = String(state !== 'running');
  }
}

function notify(text: string): void {
  Object.assign(byId('notice'), { textContent: text, hidden: text === '' });
}
