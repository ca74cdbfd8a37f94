import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { Package } from './package.js';
import { describeDefinition } from './symbols.js';

/** Tells the executable what a transformation can start from, in the top-level package (XSLT 3.0 §2.3). */
export function publish(top: Package): void {
  const { executable } = top.compilation;
  const { principal } = top.modules;
  const { defaultMode } = principal.settings;
  executable.output = top.outputs.get('') ?? {};
  executable.initialModes.set('#unnamed', top.unnamedMode);
  executable.initialModes.set(
    '#default',
    defaultMode === undefined ? top.unnamedMode : top.mode(defaultMode, principal),
  );
  for (const { definition, visibility } of top.symbols.all()) {
    const { kind, name, arity, component, element } = definition;
    if (visibility === 'abstract') {
      throw element.error(
        'XTSE3080',
        `the ${describeDefinition(definition)} is abstract, so this package cannot be run`,
      );
    }
    const isPublic = visibility === 'public' || visibility === 'final';
    if (kind === 'mode') {
      const isEligible = isPublic || (element.xsl !== 'mode' && !top.isExplicit);
      if (isEligible || name.key === defaultMode?.key) executable.initialModes.set(name.key, component as Mode);
    } else if (kind === 'template' && isPublic) executable.initialTemplates.set(name.key, component as Template);
    else if (kind === 'function' && isPublic)
      executable.initialFunctions.set(`${name.key}#${arity}`, component as UserFunction);
  }
}
