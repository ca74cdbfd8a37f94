import type { QName } from '../../tree/qname.js';
import type { TypeDefinition } from '../components/complex-type.js';
import { ElementDeclaration } from '../components/declarations.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly } from '../components/derives.js';
import { ModelGroup } from '../components/particles.js';
import { substitutesOf } from '../components/substitution.js';
import { type Attribution, contentModelOf, type ContentModel, type ContentState } from '../content/content-model.js';
import type { NodePlace } from './assessment.js';
import type { Episode } from './episode.js';
import type { Frame } from './frame.js';
import { Content } from './plan.js';
import { describeTerm, describeType, listed, suggest } from './wording.js';

// The findings about which children an element has. Nothing here runs for a valid child that its parent declares.

/** Reports a child that the content model has refused, and gives what its own content can still be assessed by. */
export function refuseChild(episode: Episode, parent: Frame, child: Frame): Attribution | undefined {
  const { name, namespaces } = child;
  const state = parent.state as ContentState;
  const model = parent.plan?.model as ContentModel;
  const expected = state.expected();
  const isKnown = model.declarationIn(name) !== undefined;
  const suggestion = isKnown
    ? undefined
    : (suggest(name, namesOf(expected), namespaces, 'element') ??
      suggest(name, namesOf(model.possibleChildren()), namespaces, 'element'));
  // One xmlns attribute too many or too few puts all the children in the wrong namespace.
  const isStray = suggestion?.name.local === name.local;
  if (!isStray || parent.strayNamespace !== name.uri) {
    const choices = expected.map((term) => describeTerm(term, namespaces));
    if (state.isComplete) choices.push(`the end of <${parent.name.lexical}>`);
    const where = model.attributionOf(name) === undefined ? `in <${parent.name.lexical}>` : 'here';
    const rest = choices.length === 0 ? '' : `; expected ${listed(choices)}`;
    const message = `<${name.lexical}> is not allowed ${where}${rest}`;
    episode.report('cvc-complex-type.2.4', message, child.place(), suggestion?.hint);
  }
  if (isStray) parent.strayNamespace = name.uri;
  const attribution = state.recover(name);
  return suggestion === undefined || attribution instanceof ElementDeclaration ? attribution : undefined;
}

function namesOf(terms: readonly Attribution[]): QName[] {
  return terms.flatMap((term) => (term instanceof ElementDeclaration ? term.name : []));
}

export function reportIncomplete({ report }: Episode, frame: Frame): void {
  // What it lacks may well be there, in the wrong namespace.
  if (frame.strayNamespace !== undefined) return;
  const required = (frame.state as ContentState).required().map((term) => describeTerm(term, frame.namespaces));
  const term = frame.plan?.complexType?.particle?.term;
  const isAll = term instanceof ModelGroup && term.compositor === 'all';
  const rest =
    required.length === 0
      ? ', and no content can satisfy its type'
      : `; expected ${listed(required, isAll ? 'and' : 'or')}`;
  report(
    'cvc-complex-type.2.4',
    `<${frame.name.lexical}> ${frame.hasElements ? 'ends too soon' : 'is incomplete'}${rest}`,
    frame.place(),
  );
}

/**
 * Reports text or a child in an element that can have none.
 * @param found for example `the text "abc"`
 */
export function reportMisshapen({ report }: Episode, frame: Frame, found: string, place: NodePlace): void {
  const say = (rule: string, reason: string): void =>
    report(rule, `${found} is not allowed in <${frame.name.lexical}>, which ${reason}`, place);
  frame.isMisshapen = true;
  if (frame.isNilled) say('cvc-elt.3.2.1', 'is nil and so must be empty');
  else if (frame.content === Content.Empty) say('cvc-complex-type.2.1', 'must be empty');
  else if (frame.content === Content.ElementOnly) say('cvc-complex-type.2.3', 'takes only elements');
  else if (frame.content === Content.Mixed) say('cvc-elt.5.2.2.1', 'has a fixed value');
  else say(frame.type?.isSimple === true ? 'cvc-type.3.1.2' : 'cvc-complex-type.2.2', 'takes only text');
}

/** Reports the validation root, or a child that a strict wildcard allows, for having no declaration. */
export function reportUndeclared({ schema, report }: Episode, frame: Frame): void {
  const { name, namespaces, isRoot } = frame;
  const globals = [...schema.elements.values()].filter(({ isAbstract }) => !isAbstract);
  let hint = suggest(name, namesOf(globals), namespaces, 'element')?.hint;
  if (hint === undefined && !schema.namespaces.has(name.uri)) {
    hint = `no schema was given for ${name.uri === '' ? 'elements in no namespace' : `the namespace "${name.uri}"`}`;
  }
  if (!isRoot) {
    const message = `<${name.lexical}> must have a declaration here, and the schema has none`;
    return report('cvc-assess-elt', message, frame.place(), hint);
  }
  const choices = globals.map((global) => describeTerm(global, namespaces));
  const rest = choices.length === 0 ? '' : `; expected ${listed(choices)}`;
  report('cvc-elt.1', `the schema has no global declaration of <${name.lexical}>${rest}`, frame.place(), hint);
}

export function reportAbstract({ schema, report }: Episode, frame: Frame, declaration: ElementDeclaration): void {
  const members = substitutesOf(declaration, schema).filter(({ isAbstract }) => !isAbstract);
  const choices = members.map((member) => describeTerm(member, frame.namespaces));
  const rest = choices.length === 0 ? ', and nothing can stand for it' : `; expected ${listed(choices)} in its place`;
  report('cvc-elt.2', `<${frame.name.lexical}> is abstract${rest}`, frame.place());
}

/** XSD 1.1 §3.4.4.1: the type that the content model of a parent, or of one of its bases, gives a name. */
export function locallyDeclaredType({ schema }: Episode, parent: Frame, name: QName): TypeDefinition | undefined {
  for (let { type } = parent; type?.base !== undefined && !type.isSimple; type = type.base) {
    const declaration = contentModelOf(type, schema).declarationIn(name);
    if (declaration !== undefined) return declaration.type;
  }
  return undefined;
}

/** XSD 1.1 §3.4.4.2, clause 5, for a child that a wildcard allows. */
export function checkConsistent({ report }: Episode, frame: Frame, type: TypeDefinition, local: TypeDefinition): void {
  if (derivesValidly(type, local, Derivation.None)) return;
  const [found, wanted] = [type, local].map((each) => describeType(each, frame.namespaces));
  const message = `<${frame.name.lexical}> has ${found} here, but its parent's type declares it with ${wanted}`;
  report('cvc-complex-type.5', message, frame.place());
}
