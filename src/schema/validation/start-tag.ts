import type { AttributeList } from '../../tree/receiver.js';
import { ANY_TYPE, type TypeDefinition } from '../components/complex-type.js';
import { ElementDeclaration } from '../components/declarations.js';
import type { Attribution } from '../content/content-model.js';
import {
  locallyDeclaredType,
  checkConsistent,
  reportMisshapen,
  refuseChild,
  reportUndeclared,
  reportAbstract,
} from './children.js';
import type { Episode } from './episode.js';
import type { Frame } from './frame.js';
import { checkNil, overridingType, reportAbstractType, selectType, XSI_TYPE } from './governing-type.js';
import { Content } from './plan.js';
import { suggest, describeTerm } from './wording.js';

/** Finds what governs an element (XSD 1.1 §3.3.4.6). It is left without a type if it is to be skipped. */
export function govern(episode: Episode, parent: Frame, frame: Frame, attributes: AttributeList): void {
  if (parent === episode.top) return governRoot(episode, frame, attributes);
  const attribution = attribute(episode, parent, frame);
  if (attribution instanceof ElementDeclaration) return governByDeclaration(episode, frame, attribution, attributes);
  if (attribution === undefined || attribution.processContents === 'skip') return;
  const local = locallyDeclaredType(episode, parent, frame.name);
  governByName(episode, frame, attribution.processContents === 'strict', local, attributes);
  if (local !== undefined && frame.type !== undefined) checkConsistent(episode, frame, frame.type, local);
}

function governRoot(episode: Episode, frame: Frame, attributes: AttributeList): void {
  const { root = 'strict' } = episode.options;
  if (typeof root === 'string') governByName(episode, frame, root === 'strict', undefined, attributes);
  else if (!(root instanceof ElementDeclaration)) governByType(episode, frame, root, attributes);
  else if (root.name.key === frame.name.key) governByDeclaration(episode, frame, root, attributes);
  else {
    const hint = suggest(frame.name, [root.name], frame.namespaces, 'element')?.hint;
    const message = `<${frame.name.lexical}> is not allowed here; expected ${describeTerm(root, frame.namespaces)}`;
    episode.report('cvc-elt.1', message, frame.place(), hint);
    frame.isAbandoned = true;
  }
}

/** What a child is attributed to in its parent's content. */
function attribute(episode: Episode, parent: Frame, child: Frame): Attribution | undefined {
  const { state } = parent;
  if (parent.content === Content.Skipped) return undefined;
  if ((state === undefined || parent.isFixed) && !parent.isMisshapen) {
    reportMisshapen(episode, parent, `<${child.name.lexical}>`, child.place());
  }
  const attribution = state && (state.next(child.name) ?? refuseChild(episode, parent, child));
  if (attribution === undefined) child.isAbandoned = true;
  return attribution;
}

/** @param local the locally declared type, which governs where there is no global declaration */
function governByName(
  episode: Episode,
  frame: Frame,
  isStrict: boolean,
  local: TypeDefinition | undefined,
  attributes: AttributeList,
): void {
  const declaration = episode.schema.elements.get(frame.name.key);
  if (declaration !== undefined) return governByDeclaration(episode, frame, declaration, attributes);
  if (!isStrict || local !== undefined || attributes.indexOf(XSI_TYPE) >= 0) {
    return governByType(episode, frame, local, attributes);
  }
  reportUndeclared(episode, frame);
  frame.isAbandoned = true;
}

function governByDeclaration(
  episode: Episode,
  frame: Frame,
  declaration: ElementDeclaration,
  attributes: AttributeList,
): void {
  if (declaration.isAbstract) {
    reportAbstract(episode, frame, declaration);
    frame.isAbandoned = true;
    return;
  }
  const type =
    declaration.alternatives.length === 0 ? declaration.type : selectType(episode, frame, declaration, attributes);
  if (type === undefined) {
    frame.isAbandoned = true;
    return;
  }
  frame.declaration = declaration;
  governByType(episode, frame, type, attributes);
  if (attributes.count > 0 && frame.type !== undefined)
    frame.isNilled = checkNil(episode, frame, declaration, attributes);
}

/** @param selected the type that it has unless xsi:type overrides that; undefined for none, which is lax assessment */
function governByType(
  episode: Episode,
  frame: Frame,
  selected: TypeDefinition | undefined,
  attributes: AttributeList,
): void {
  const at = attributes.indexOf(XSI_TYPE);
  let type: TypeDefinition | undefined = selected ?? ANY_TYPE;
  if (at >= 0) type = overridingType(episode, frame, selected, attributes.names[at], attributes.values[at]);
  if (type !== undefined && (type.isSimple || !type.isAbstract)) {
    frame.type = type;
    return;
  }
  // Its content was written for another type, and would only give more findings of the same fault.
  if (type !== undefined) reportAbstractType(episode, frame, type);
  frame.declaration = undefined;
  frame.isAbandoned = true;
}
