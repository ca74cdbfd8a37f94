import { isRecoverable } from '../../base/error.js';
import { EXSL_FUNC_NS, XSLT_NS } from '../../base/namespaces.js';
import { resolveUri, splitFragment } from '../../base/uri.js';
import { declaredVersion } from '../../style/compiler.js';
import { findEmbedded, outermostElement } from '../../style/modules/loader.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { isXslt1Element, isXslt1Tree } from './vocabulary.js';

/**
 * Whether a stylesheet declares a later version, yet uses only XSLT 1.0 in all its modules. Browsers have always run
 * such a one as 1.0, and it may lean on that.
 */
export function overstatesVersion(principal: XNode, read: (uri: string) => XNode): boolean {
  const modules = new Map([['', principal]]);
  for (const module of modules.values()) {
    for (const declaration of declarationsOf(module)) {
      const href = declaration.attribute('href');
      if (href === undefined || !/^(import|include)$/.test(declaration.name?.local ?? '')) continue;
      // A module under use-when may not be meant to be read.
      if (!isXslt1Element(declaration)) return false;
      try {
        const reference = resolveUri(href.trim(), declaration.baseUri);
        const [uri, id] = splitFragment(reference);
        if (modules.has(reference)) continue;
        const document = uri === module.tree.baseUri ? module.root : read(uri);
        const found = id === undefined ? outermostElement(document) : findEmbedded(document, id);
        if (found !== undefined) modules.set(reference, found);
      } catch (error) {
        // The compiler reports it, with its place.
        if (!isRecoverable(error)) throw error;
      }
    }
  }
  const all = [...modules.values()];
  return all.some((module) => declaredVersion(module) > 1) && all.every(isXslt1Module);
}

/** Without the data elements, which may hold anything. */
function declarationsOf(module: XNode): XNode[] {
  const children = module.select(Axis.Child, NodeFilter.ELEMENT, []);
  return children.filter(({ name }) => name?.uri === XSLT_NS || name?.uri === EXSL_FUNC_NS);
}

function isXslt1Module(module: XNode): boolean {
  if (module.name?.uri !== XSLT_NS) return isXslt1Tree(module);
  return isXslt1Element(module) && declarationsOf(module).every(isXslt1Tree);
}
