import { App } from './app.js';
import type { Example } from './project.js';
import { byId } from './ui/dom.js';
import { makeSplitter } from './ui/splitter.js';
import { Tabs } from './ui/tabs.js';

/** The build puts in the contents of examples/. */
declare const EXAMPLES: readonly Example[];

const panes = new Tabs(byId('panes'), (id) => (document.body.dataset.pane = id));
panes.set([...document.querySelectorAll('.pane')].map(({ id, ariaLabel }) => ({ id, label: ariaLabel! })));
makeSplitter(byId('columns'), 54);
makeSplitter(byId('rows'), 42);

const app = new App(EXAMPLES, (id) => panes.select(id));
byId('run').onclick = (): void => app.run();
byId('stop').onclick = (): void => app.stop();
byId('share').onclick = async (): Promise<void> => {
  if (!(await app.copyLink())) return;
  byId('share').textContent = 'Copied';
  setTimeout(() => (byId('share').textContent = 'Copy link'), 1500);
};
addEventListener('keydown', (event) => {
  if (!(event.ctrlKey || event.metaKey) || (event.key !== 'Enter' && event.key !== '.')) return;
  event.preventDefault();
  if (event.key === 'Enter') app.run();
  else app.stop();
});
addEventListener('popstate', () => void app.openAddress());
void app.openAddress();
