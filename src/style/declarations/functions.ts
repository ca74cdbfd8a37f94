import { isNCName } from '../../base/characters.js';
import { parseFlag } from '../../base/flag.js';
import { LocalBinding } from '../../expr/core/binding.js';
import { ResultCoercion } from '../../instruct/calls/result-coercion.js';
import { Template } from '../../instruct/components/template.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { Declaration } from '../modules/loader.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';
import { abstractBody, type Draft, isAbstract } from './draft.js';
import { byPrecedence } from './precedence.js';
import { compileTemplateBody, signaturesOf } from './templates.js';

const STREAMABILITY = [
  'unclassified',
  'absorbing',
  'inspection',
  'filter',
  'shallow-descent',
  'deep-descent',
  'ascent',
];

/** xsl:function. */
export function draftFunction(owner: Package, { element }: Declaration): Draft {
  const outer = new Place(owner, element);
  const name = element.declaredName();
  if (name.uri === '')
    throw element.error('XTSE0740', `the function ${name.local} needs a namespace`, 'name', 'give its name a prefix');
  const [parameters, content] = element.split('param');
  parameters.forEach(checkParameter);
  checkAttributes(element, parameters.length);
  const signatures = signaturesOf(outer, parameters);
  const memoized = element.flag('cache') || parseFlag(element.get('new-each-time') ?? '') === false;
  const resultType = outer.declaredType() ?? SequenceType.ANY;
  const target = new UserFunction(
    name,
    element,
    signatures.map(({ type }) => type),
    resultType,
    memoized,
    streamabilityOf(element),
  );
  const arity = parameters.length;
  const givesWay = !element.flag('override-extension-function', element.flag('override', true));
  return {
    definition: {
      kind: 'function',
      name,
      arity,
      component: target,
      element,
      isAbstract: isAbstract(element),
      givesWay,
    },
    compile(place: Place): void {
      if (arity === 1 && owner.schemas?.definedTypes.castTarget(name) !== undefined) {
        const message = `${name.toString()}#1 is already the constructor function of an imported type`;
        throw element.error('XTSE0770', message, 'name', 'give the function another name');
      }
      const what = `the result of ${name.toString()}()`;
      const bindings = signatures.map((parameter, slot) =>
        Object.assign(new LocalBinding(parameter.name, parameter.type), { slot }),
      );
      const body = isAbstract(element) ? abstractBody(element, content) : place.binding(...bindings).content(content);
      const typed =
        resultType === SequenceType.ANY ? body : new ResultCoercion(body, resultType, { what, code: 'XTTE0780' });
      target.parameters = bindings;
      if (element.has('streamability')) owner.compilation.executable.streamables.push(target);
      target.body = owner.compilation.addBody(
        'function',
        `${name.toString()}#${arity}`,
        element,
        typed.at(element),
        undefined,
        arity,
      );
    },
  };
}

function checkParameter(parameter: StyleElement): void {
  if (parameter.has('select') || parameter.children.length > 0) {
    throw parameter.error('XTSE0760', 'a parameter of a function cannot have a default');
  }
  if (!parameter.flag('required', true)) throw parameter.invalid('required', 'yes for a parameter of a function');
  if (parameter.flag('tunnel')) throw parameter.invalid('tunnel', 'no for a parameter of a function');
}

function streamabilityOf(element: StyleElement): string {
  return element.token('streamability') ?? 'unclassified';
}

function checkAttributes(element: StyleElement, arity: number): void {
  const streamability = streamabilityOf(element);
  if (!isNCName(streamability)) element.qname('streamability');
  else if (!STREAMABILITY.includes(streamability))
    throw element.invalid('streamability', `one of ${STREAMABILITY.join(', ')}`);
  if (arity === 0 && streamability !== 'unclassified')
    throw element.invalid('streamability', 'unclassified without parameters', 'XTSE3155');
  if (
    element.has('override') &&
    element.flag('override-extension-function', element.flag('override')) !== element.flag('override')
  ) {
    throw element.invalid('override', 'the same as override-extension-function');
  }
}

/** EXSLT's func:function: a named template in all but its call, since it keeps the focus and has defaults. */
export function declareExtensionFunctions(owner: Package, kind: string): void {
  const { compilation } = owner;
  for (const { element } of byPrecedence(owner.declarations(kind))) {
    compilation.attempt(element, () => {
      if (!element.has('name')) throw element.error('XTSE0010', `${element.toString()} needs the attribute name`);
      const place = new Place(owner, element);
      const name = element.qname('name');
      const [parameters, content] = element.split('param');
      const template = new Template(
        `function ${name.toString()}`,
        element,
        signaturesOf(place, parameters),
        SequenceType.ANY,
        undefined,
      );
      owner.unit.extensionFunctions.add(name, template);
      compilation.later(element, () => {
        const body = compileTemplateBody(place, template, parameters, content);
        template.body = compilation.addBody('function', name.toString(), element, body, ANY_ITEM);
      });
    });
  }
}
