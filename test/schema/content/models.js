import { checkContentModel, checkContentRestriction } from '../../../src/schema/checks/content/content-models.js';
import { ANY_TYPE, ComplexType } from '../../../src/schema/components/complex-type.js';
import { ElementDeclaration } from '../../../src/schema/components/declarations.js';
import { ModelGroup, Particle } from '../../../src/schema/components/particles.js';
import { Schema } from '../../../src/schema/components/schema.js';
import { ANY_NAMESPACE, Wildcard } from '../../../src/schema/components/wildcard.js';
import { contentModelOf } from '../../../src/schema/content/content-model.js';
import { QName } from '../../../src/tree/qname.js';

export const nameOf = (key) => QName.fromKey(key);

export function element(key, properties = {}, isGlobal = false) {
  return Object.assign(new ElementDeclaration(nameOf(key), isGlobal, undefined), { type: ANY_TYPE }, properties);
}

export function wildcard(constraint = {}, processContents = 'lax') {
  return new Wildcard({ ...ANY_NAMESPACE, ...constraint }, processContents, undefined);
}

export function schemaOf(...globals) {
  const schema = new Schema();
  for (const global of globals) schema.elements.set(global.name.key, global);
  return schema;
}

/** A type from a model written as in a DTD, with {min,max}, & for an all group and _ for any element. */
export function typeOf(text, { terms = {}, open } = {}) {
  const tokens = `(${text})`.match(/\w+|\{.*?\}|\S/g);
  function particle() {
    const token = tokens.shift();
    const term = token === '(' ? group() : (terms[token] ?? (token === '_' ? wildcard() : element(token)));
    const occurs = /^[?*+{]/.test(tokens[0]) ? tokens.shift() : '{1}';
    const [min, max = min] = ({ '?': '{0,1}', '*': '{0,}', '+': '{1,}' }[occurs] ?? occurs).slice(1, -1).split(',');
    return new Particle(Number(min), max === '' ? Infinity : Number(max), term, undefined);
  }
  function group() {
    const particles = [];
    let compositor = 'sequence';
    while (tokens[0] !== ')') {
      if (/[,|&]/.test(tokens[0][0])) compositor = { ',': 'sequence', '|': 'choice', '&': 'all' }[tokens.shift()];
      else particles.push(particle());
    }
    tokens.shift();
    return new ModelGroup(compositor, particles);
  }
  const root = particle();
  const [first, second] = root.term.particles;
  return Object.assign(new ComplexType(undefined, undefined), {
    variety: 'element-only',
    particle: first?.term.compositor === 'all' && second === undefined ? first : root,
    openContent: typeof open === 'string' ? { mode: open, wildcard: wildcard() } : open,
  });
}

const asType = (type) => (typeof type === 'string' ? typeOf(type) : type);

export const modelOf = (type, schema = schemaOf()) => contentModelOf(asType(type), schema);

/** The children that are refused, and "end" if the end is. */
export function refusals(type, children, schema) {
  const state = modelOf(type, schema).start();
  const refused = [];
  for (const name of (children.match(/\S+/g) ?? []).map(nameOf)) {
    if (state.next(name) !== undefined) continue;
    refused.push(name.key);
    state.recover(name);
  }
  return [...refused, ...(state.isComplete ? [] : ['end'])].join(' ');
}

export function faultsOf(type, schema = schemaOf()) {
  const faults = [];
  checkContentModel(asType(type), schema, (code, message) => faults.push(`${code}: ${message}`));
  return faults;
}

/** Why one is no restriction of the other, or undefined. */
export function whyNoRestriction(type, base, schema = schemaOf()) {
  let reason;
  checkContentRestriction(
    asType(type),
    asType(base),
    schema,
    (code, message) => (reason = message.replace(/^.*?: /, '')),
  );
  return reason;
}
