import { lacking } from '../../base/lacking.js';
import type { XNode } from '../../tree/node.js';
import type { Compilation } from '../compilation.js';
import { declareAll } from '../declarations/declare.js';
import { compileSequence } from '../instructions/sequence-constructor.js';
import type { Embedding } from '../modules/loader.js';
import { ModuleLoader } from '../modules/loader.js';
import { Package } from './package.js';
import { parseVersion } from './versions.js';
import { applyExpose } from './visibility.js';

/**
 * Reads a package and those that it uses, and declares their components. Their bodies are compiled later, when
 * every override is known, so that each reference is bound once and for all.
 * @param users the outermost elements of the packages that use it, directly or not
 */
export function declarePackage(
  compilation: Compilation,
  root: XNode,
  users: readonly XNode[],
  embedding?: Embedding,
): Package {
  const modules = new ModuleLoader(compilation, root, users.length > 0, embedding);
  const { principal } = modules;
  if (parseVersion(principal.get('package-version') ?? '1') === undefined)
    throw principal.invalid('package-version', 'a version number');
  const owner = new Package(compilation, modules, users.length === 0, compileSequence);
  owner.forEach('use-package', ({ element }) => {
    const packages = compilation.options.packages ?? lacking('XTSE3000', 'library packages');
    packages.use(owner, element, [...users, root]);
  });
  declareAll(owner);
  compilation.attempt(principal, () => applyExpose(owner));
  return owner;
}
