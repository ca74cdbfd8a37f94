import { XHTML_NS } from '../../base/namespaces.js';
import { trusted } from '../parsing.js';

export function settled(element: Element): Promise<unknown> {
  return new Promise((resolve) => {
    element.addEventListener('load', resolve);
    element.addEventListener('error', resolve);
  });
}

/** Queues a script behind the others, and gives its type when it has loaded or failed. */
async function queue(type: string, url: string): Promise<string> {
  const script = document.createElementNS(XHTML_NS, 'script') as HTMLScriptElement;
  Object.assign(script, { type, async: false, src: trusted().createScriptURL(url) });
  document.documentElement.append(script);
  script.remove();
  await settled(script);
  return type;
}

/** An inline module tells no one that it has run, but an empty one that is queued behind it does. */
export function afterModules(): Promise<unknown> {
  return queue('module', 'data:text/javascript,');
}

/** WebKit ignores them in an XML document. Scripts with an empty src fail in turn, unless they are ignored. */
export async function runsModuleScripts(): Promise<boolean> {
  return (await Promise.race([queue('module', ''), queue('', '')])) === 'module';
}

/** Runs a module script that the browser ignores. */
export function importModule({ src, text }: HTMLScriptElement): Promise<unknown> {
  return import(src || `data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`).catch(reportError);
}
