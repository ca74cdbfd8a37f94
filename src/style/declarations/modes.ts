import { parseFlag } from '../../base/flag.js';
import type { OnNoMatch } from '../../instruct/components/mode.js';
import type { Declaration } from '../modules/loader.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';
import { accumulatorsOf } from './accumulators.js';
import { groupDeclarations, keyOfName, settle } from './precedence.js';

/** xsl:mode. */
export function declareModes(owner: Package): void {
  const { compilation } = owner;
  for (const group of groupDeclarations(owner.declarations('mode'), compilation, keyOfName).values()) {
    compilation.attempt(group[0].element, () => declareMode(owner, group));
  }
}

function declareMode(owner: Package, group: readonly Declaration[]): void {
  const { compilation } = owner;
  const settled = (attribute: string): StyleElement | undefined =>
    settle(group, attribute, 'XTSE0545', compilation, ({ element }) => {
      if (attribute !== 'use-accumulators')
        return String(parseFlag(element.get(attribute) as string) ?? element.token(attribute));
      return [...accumulatorsOf(owner, element)]
        .map(({ name }) => name.key)
        .sort()
        .join(' ');
    })?.element;
  const token = (attribute: string): string | undefined => settled(attribute)?.token(attribute);
  const element = settled('visibility') ?? (group.at(-1) as Declaration).element;
  const name = element.has('name') ? element.declaredName() : undefined;
  if (name === undefined && (token('visibility') ?? 'private') !== 'private')
    throw element.invalid('visibility', 'private for the unnamed mode');
  if (name !== undefined && owner.symbols.get('mode', name.key) !== undefined) {
    throw element.error('XTSE3050', `the mode ${name.toString()} is also a component of a used package`, 'name');
  }
  const mode = owner.mode(name, element);
  mode.isStreamable = settled('streamable')?.flag('streamable') ?? false;
  mode.onNoMatch = (token('on-no-match') ?? 'text-only-copy') as OnNoMatch;
  const warns = parseFlag(token('warning-on-multiple-match') ?? 'no');
  mode.onMultipleMatch = token('on-multiple-match') === 'fail' ? 'fail' : warns ? 'warn' : 'use-last';
  mode.warnsOnNoMatch = parseFlag(token('warning-on-no-match') ?? 'no') === true;
  const typed = token('typed') ?? 'unspecified';
  if (typed === 'strict' || typed === 'lax') mode.declaredNames = typed;
  mode.typed = typed === 'unspecified' ? undefined : (parseFlag(typed) ?? true);
  const using = settled('use-accumulators');
  if (using !== undefined) mode.accumulators = accumulatorsOf(owner, using);
}
