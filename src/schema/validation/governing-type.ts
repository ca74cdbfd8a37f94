import { trimSpace } from '../../base/characters.js';
import { XSI_NS } from '../../base/namespaces.js';
import { intern, nameKey, QName, splitLexicalName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import { quote } from '../../value/describe.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly, isValidlySubstitutable } from '../components/derives.js';
import type { Schema } from '../components/schema.js';
import { builtInType } from '../datatypes/built-in.js';
import { selectAlternative } from '../xpath/alternatives.js';
import type { Episode } from './episode.js';
import type { Frame } from './frame.js';
import { describeType, listed, spelt, suggest } from './wording.js';

export const XSI_TYPE: string = intern(nameKey(XSI_NS, 'type'));
const XSI_NIL = intern(nameKey(XSI_NS, 'nil'));

/** The selected type definition (XSD 1.1 §3.3.4.1), or undefined after a finding that the element may not have one. */
export function selectType(
  { report, locator, options }: Episode,
  frame: Frame,
  declaration: ElementDeclaration,
  { count, names, values }: AttributeList,
): TypeDefinition | undefined {
  const attributes = new Map(frame.inheritable);
  for (let i = 0; i < count; i++) attributes.set(names[i].key, { name: names[i], text: values[i] });
  const { name, namespaces } = frame;
  const all = [...attributes.values()];
  const type = selectAlternative(declaration, name, namespaces, all, locator.baseUri(), options.host);
  if (type !== builtInType('error')) return type;
  const { site } = declaration.alternatives.find((alternative) => alternative.type === type) ?? declaration;
  const message = `<${name.lexical}> is not allowed with these attributes, for which the schema selects xs:error`;
  report('cvc-type.3.1.3', message, frame.place(), undefined, site?.locate());
  return undefined;
}

/**
 * The type that an xsi:type attribute names, if it can override the one that the element would have. Otherwise
 * a finding is made.
 */
export function overridingType(
  { schema, report }: Episode,
  frame: Frame,
  base: TypeDefinition | undefined,
  attribute: QName,
  text: string,
): TypeDefinition | undefined {
  const { namespaces, declaration } = frame;
  const [prefix, local] = splitLexicalName(trimSpace(text)) ?? [];
  const uri = prefix === '' ? namespaces.defaultUri : prefix && namespaces.get(prefix);
  if (prefix === undefined || local === undefined || uri === undefined) {
    const fault = prefix === undefined ? 'is not a QName' : `has the prefix ${prefix}, which is not declared`;
    report('cvc-elt.4.1', `${attribute.lexical} is ${quote(text)}, which ${fault}`, frame.place(attribute));
    return undefined;
  }
  const type = schema.types.get(nameKey(uri, local));
  const blocked = declaration?.block ?? Derivation.None;
  if (type !== undefined && (base === undefined || isValidlySubstitutable(type, base, blocked))) return type;

  const name = new QName(prefix, uri, local);
  const allowed = typesInPlaceOf(schema, base, blocked);
  const choices =
    allowed.length === 0 || base === undefined
      ? ''
      : `; expected ${listed(allowed.map((other) => spelt(other, namespaces)))}`;
  if (type === undefined || base === undefined) {
    const hint = suggest(name, allowed, namespaces, 'type')?.hint;
    report('cvc-elt.4.2', `the schema has no type ${name.lexical}${choices}`, frame.place(attribute), hint);
  } else {
    const declared = base.name === undefined ? 'the anonymous type' : describeType(base, namespaces);
    const relation = derivesValidly(type, base, Derivation.None)
      ? 'is blocked from standing for'
      : 'is not derived from';
    const message = `the type ${name.lexical} ${relation} ${declared} of <${frame.name.lexical}>${choices}`;
    report('cvc-elt.4.3', message, frame.place(attribute));
  }
  return undefined;
}

export function reportAbstractType({ schema, report }: Episode, frame: Frame, type: TypeDefinition): void {
  const { name, namespaces, declaration } = frame;
  const allowed = typesInPlaceOf(schema, type, declaration?.block ?? Derivation.None);
  const hint = `name one of its subtypes with xsi:type: ${listed(allowed.map((other) => spelt(other, namespaces)))}`;
  const message = `<${name.lexical}> has ${describeType(type, namespaces)}, which is abstract`;
  report('cvc-type.2', message, frame.place(), allowed.length === 0 ? undefined : hint);
}

function typesInPlaceOf(schema: Schema, base: TypeDefinition | undefined, blocked: Derivation): QName[] {
  return [...schema.types.values()]
    .filter(
      (type) =>
        (type.isSimple || !type.isAbstract) && (base === undefined || isValidlySubstitutable(type, base, blocked)),
    )
    .flatMap(({ name }) => name ?? []);
}

/** XSD 1.1 §3.3.4.3, clause 3. Gives whether the element is to be taken as nilled. */
export function checkNil(
  { report }: Episode,
  frame: Frame,
  declaration: ElementDeclaration,
  attributes: AttributeList,
): boolean {
  const at = attributes.indexOf(XSI_NIL);
  if (at < 0) return false;
  const attribute = attributes.names[at];
  const isTrue = ['true', '1'].includes(trimSpace(attributes.values[at]));
  if (!declaration.isNillable) {
    const message = `${attribute.lexical} is not allowed on <${frame.name.lexical}>, which is not nillable`;
    report('cvc-elt.3.1', message, frame.attributePlace(attribute, false));
    // Whether it is the attribute or the content that is wrong, one finding is enough.
    if (isTrue) frame.isMisshapen = true;
  } else if (isTrue && declaration.valueConstraint?.variety === 'fixed') {
    report('cvc-elt.3.2.2', `<${frame.name.lexical}> cannot be nil, since its value is fixed`, frame.place(attribute));
  }
  return isTrue;
}
