import type { Declaration } from '../modules/loader.js';
import type { Package } from '../packages/package.js';
import { groupDeclarations, settle } from './precedence.js';

function bindingOf({ element }: Declaration, attribute: string): [string, string] {
  const prefix = element.token(attribute) as string;
  const uri = prefix === '#default' ? element.namespaces.defaultUri : element.namespaces.get(prefix);
  if (uri === undefined) throw element.error('XTSE0812', `the prefix ${prefix} is not declared`, attribute);
  return [prefix === '#default' ? '' : prefix, uri];
}

/** xsl:namespace-alias. */
export function declareAliases(owner: Package): void {
  const { compilation } = owner;
  const literalUri = (alias: Declaration): string =>
    bindingOf(alias, 'result-prefix') && bindingOf(alias, 'stylesheet-prefix')[1];
  for (const [uri, group] of groupDeclarations(owner.declarations('namespace-alias'), compilation, literalUri)) {
    const winner = settle(
      group,
      'result-prefix',
      'XTSE0810',
      compilation,
      (alias) => bindingOf(alias, 'result-prefix')[1],
    );
    owner.aliases.set(uri, bindingOf(winner as Declaration, 'result-prefix'));
  }
}
