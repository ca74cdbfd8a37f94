import type { Note, Phase, TreeNode } from '../engine/protocol.js';
import type { ProjectFile } from '../project.js';
import { byId, element, placeLink } from '../ui/dom.js';
import { Tabs } from '../ui/tabs.js';
import { Documents } from './documents.js';
import { ExplainTree, type PlaceListener } from './explain-tree.js';

const VIEWS = ['Text', 'Preview', 'Messages', 'Explain'].map((label) => ({ id: label.toLowerCase(), label }));

/** The four views of a run. What a failed run did not replace stays, and is marked as out of date. */
export class OutputPane {
  private readonly documents: Documents = new Documents();
  private readonly tree: ExplainTree;
  private readonly tabs: Tabs;
  private readonly phases: HTMLSelectElement = byId('phase');
  private readonly messages: HTMLElement = byId('messages');
  private hasTree: boolean = false;

  constructor(
    private readonly places: PlaceListener,
    onPhase: () => void,
  ) {
    this.tree = new ExplainTree(places);
    byId('explain').append(this.tree.list);
    this.phases.onchange = onPhase;
    this.tabs = new Tabs(byId('views'), (view) => {
      for (const { id } of VIEWS) byId(id).hidden = id !== view;
      this.phases.hidden = view !== 'explain';
      this.documents.setView(view);
    });
    this.tabs.set(VIEWS);
  }

  get phase(): Phase {
    return this.phases.value as Phase;
  }

  clear(): void {
    this.documents.show([]);
    this.tree.show([]);
  }

  start(): void {
    this.hasTree = false;
    this.messages.replaceChildren();
    this.tabs.badge('messages', 0);
  }

  showTree(tree: readonly TreeNode[]): void {
    this.hasTree = true;
    this.tree.show(tree);
    byId('explain').classList.remove('stale');
  }

  addMessage({ text, place }: Note): void {
    const link = placeLink(place, (to) => this.places.goTo(to));
    this.messages.append(element('p', {}, element('span', {}, text), link));
    this.tabs.badge('messages', this.messages.childElementCount);
  }

  /** A run that failed or was stopped has no documents. */
  finish(documents: readonly ProjectFile[]): void {
    if (documents.length > 0) this.documents.show(documents);
    for (const id of ['text', 'preview']) byId(id).classList.toggle('stale', documents.length === 0);
    byId('explain').classList.toggle('stale', !this.hasTree);
  }

  follow(file: string, line: number): void {
    if (this.tabs.selected === 'explain') this.tree.follow(file, line);
  }
}
