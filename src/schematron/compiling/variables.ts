import { XPathError } from '../../base/error.js';
import type { Site } from '../../base/location.js';
import { GlobalVariable } from '../../instruct/components/global-variable.js';
import { variableValue } from '../../style/instructions/variables.js';
import { openElement, readChildren } from '../../style/modules/preprocess.js';
import type { StyleElement } from '../../style/modules/style-element.js';
import { checkSyntax } from '../../style/modules/syntax.js';
import type { Package } from '../../style/packages/package.js';
import type { Place } from '../../style/place.js';
import type { QName } from '../../tree/qname.js';
import type { Value } from '../../value/sequence.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Part } from '../reading/parts.js';
import type { SchElement } from '../reading/sch-element.js';
import { readContent, placeOf } from './content.js';

/** Reads sch:let or xsl:variable, as xsl:variable. */
export function openVariable({ node, kind }: Part, parent: SchElement, owner: Package): StyleElement | undefined {
  const { compilation, modules } = owner;
  if (kind === undefined) {
    const variable = openElement(node, parent, modules.statics);
    if (variable !== undefined) checkSyntax(readChildren(variable, modules.statics), compilation);
    return variable;
  }
  const element = parent.child(node).standFor('variable', 'value');
  readContent(element, owner, false);
  if (element.has('select') && element.children.length > 0) {
    compilation.report(element.error('sch-syntax', `${element.toString()} cannot have both a value and content`));
    element.children = [];
  }
  return element;
}

export function duplicateVariable(element: StyleElement, name: QName, earlier: Site | undefined): XPathError {
  return new XPathError('sch-duplicate', `the variable $${name.toString()} is defined twice`, {
    location: element.locateAttribute('name'),
    related: earlier?.locate(),
  });
}

/**
 * Declares the variables of a schema, a phase or a pattern, whose context is the root of the document.
 * @param outer the place of the element that has them, which sees those of the levels above
 * @returns that place, seeing these too
 */
export function declareGlobals(outer: Place, parts: readonly Part[], params: ReadonlyMap<string, Value>): Place {
  const { owner, compilation } = outer;
  const level = outer.element.name.local;
  const own = new Map<string, GlobalVariable>();
  const scopedGlobals = new Map(outer.surroundings.scopedGlobals);
  const scope = outer.with({ scopedGlobals });

  function declare(element: StyleElement): void {
    const name = element.declaredName();
    const known = owner.symbols.get('variable', name.key)?.definition;
    // A phase may give another value to a variable of the schema. Those of a pattern are global, and so may not.
    const isOfSchema = known !== undefined && known.element.parent === owner.modules.principal;
    const earlier = own.get(name.key)?.site ?? (isOfSchema && level !== 'phase' ? known.element : undefined);
    if (earlier !== undefined) throw duplicateVariable(element, name, earlier);
    const place = placeOf(scope, element).with({ global: name.key });
    const type = compilation.attempt(element, () => place.declaredType()) ?? SequenceType.ANY;
    const variable = new GlobalVariable(name, element, type);
    variable.index = compilation.executable.globals.push(variable) - 1;
    variable.isVisibleParameter = level === 'schema' && params.has(name.key);
    own.set(name.key, variable);
    scopedGlobals.set(name.key, variable);
    // Functions and keys see it too. Where patterns share a name, each sees its own, and all else the first.
    if (known === undefined || level !== 'pattern') {
      const definition = { kind: 'variable', name, component: variable, element, isAbstract: false } as const;
      owner.symbols.add({ definition, visibility: 'private', origin: 'declared' });
    }
    compilation.later(element, () => {
      const value = compilation.attempt(element, () => variableValue(place, 'XTTE0570')) ?? place.failed();
      variable.body = compilation.addBody('variable', `$${name.toString()}`, element, value, ANY_ITEM);
    });
  }

  for (const part of parts) {
    compilation.attempt(part.node, () => {
      const element = openVariable(part, outer.element as SchElement, owner);
      if (element !== undefined) declare(element);
    });
  }
  return scope;
}
