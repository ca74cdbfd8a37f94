import type { LineCoverage, Place, Problem } from '../engine/protocol.js';
import { PARAMS, type Project } from '../project.js';
import { byId } from '../ui/dom.js';
import { FilePane, type PaneOptions } from './file-pane.js';

const EMPTY_MODULE = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">

</xsl:stylesheet>
`;

export interface WorkspaceListener extends Pick<PaneOptions, 'onEdit' | 'onCursor' | 'onDelete'> {
  /** A narrow page shows one pane at a time, and this one is now needed. */
  onNeedPane(id: string): void;
}

/** The editors of a project. */
export class Workspace {
  private readonly modules: FilePane;
  private readonly sources: FilePane;

  constructor(private readonly listener: WorkspaceListener) {
    const common = { ...listener, isTaken: (name: string) => this.paneOf(name) !== undefined };
    this.modules = new FilePane(byId('modules'), {
      ...common,
      newFile: { name: 'module.xsl', text: EMPTY_MODULE },
      hint: 'Write or paste a stylesheet, a query, or an XSD or Schematron schema.',
    });
    this.sources = new FilePane(byId('sources'), {
      ...common,
      newFile: { name: 'data.xml', text: '' },
      hint: 'With no source, the template named xsl:initial-template runs.',
    });
  }

  get project(): Project {
    const { files } = this.sources;
    return { modules: this.modules.files, sources: files.slice(0, -1), params: files.at(-1)!.text };
  }

  load({ modules, sources, params }: Project): void {
    this.modules.load(modules);
    this.sources.load([...sources, { name: PARAMS, text: params }]);
  }

  mark(problems: readonly Problem[], coverage: readonly LineCoverage[]): void {
    this.modules.mark(problems, coverage);
    this.sources.mark(problems, coverage);
  }

  /** Shows a place, and leaves the focus where it is. */
  reveal(place: Place): void {
    const pane = this.paneOf(place.file);
    pane?.select(place.file);
    pane?.find(place.file)?.reveal(place);
  }

  goTo(place: Place): void {
    const pane = this.paneOf(place.file);
    if (pane === undefined) return;
    this.listener.onNeedPane(pane.section.id);
    this.reveal(place);
    pane.find(place.file)?.focus();
  }

  private paneOf(name: string): FilePane | undefined {
    return [this.modules, this.sources].find((pane) => pane.find(name) !== undefined);
  }
}
