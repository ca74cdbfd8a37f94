import { decodeProject, encodeProject } from './link.js';
import type { Example, Project } from './project.js';

/** Keeps the project in the fragment of the page's URL, which a browser sends to no server. */
export class Address {
  /** Counts reads and writes, so that a slow write cannot undo what came after it. */
  private turn: number = 0;

  constructor(private readonly examples: readonly Example[]) {}

  exampleOf(project: Project): Example | undefined {
    const json = JSON.stringify(project);
    return this.examples.find((example) => JSON.stringify(example.project) === json);
  }

  /** Gives undefined if the fragment is damaged. */
  async read(): Promise<Project | undefined> {
    this.turn++;
    const [key, value = ''] = location.hash.slice(1).split('=');
    if (key === '') return this.examples[0].project;
    if (key === 'example') return this.examples.find(({ id }) => id === value)?.project;
    return key === 'project' ? decodeProject(value) : undefined;
  }

  /** `pushState` leaves the project that was there for the Back button to find. */
  async write(project: Project, how: 'pushState' | 'replaceState'): Promise<void> {
    const turn = ++this.turn;
    const example = this.exampleOf(project);
    const fragment = example === undefined ? `#project=${await encodeProject(project)}` : `#example=${example.id}`;
    if (turn === this.turn) history[how](null, '', fragment);
  }
}
