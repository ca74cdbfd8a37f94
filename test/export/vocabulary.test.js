import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { schemaVocabulary } from '../../src/api/validation/index.js';
import { ExtensionCall } from '../../src/api/values/extension-functions.js';
import { asSite, Sites } from '../../src/export/sites.js';
import { finishBodies, vocabularyOf } from '../../src/export/tree.js';
import { staticsVocabulary } from '../../src/export/vocabulary/statics.js';
import { compile } from '../../src/node/index.js';
import { compileEveryClass, concreteClasses } from '../expr/every-class.js';
import { AWARE } from './stylesheets.js';

const vocabulary = (supplied) =>
  vocabularyOf(supplied, new Sites(), [schemaVocabulary(), { classes: [ExtensionCall] }, staticsVocabulary({}, false)]);

/** The objects that are saved field by field, each with the path to it. */
function copiedIn({ executable }, isConstant = (constants, value) => constants.includes(value)) {
  finishBodies(executable);
  const { constants, classes, codecs } = vocabulary(executable.supplied);
  const copied = new Map([[executable, 'executable']]);
  const coded = new Set();
  for (const [holder, path] of copied) {
    const { transient = [] } = classes.find(({ prototype }) => prototype === Object.getPrototypeOf(holder)) ?? {};
    const isCollection = holder instanceof Map || holder instanceof Set;
    for (const [field, held] of Object.entries(isCollection ? [...holder] : holder)) {
      const value = field === 'site' ? asSite(held) : held;
      if (typeof value !== 'object' || value === null || transient.includes(field) || copied.has(value)) continue;
      if (isConstant(constants, value) || coded.has(value)) continue;
      const codec = codecs.find((candidate) => candidate.owns(value));
      if (codec !== undefined) coded.add(value);
      copied.set(
        codec === undefined ? value : [...codec.parts(value)],
        `${holder.constructor === Object || /^\d/.test(field) ? path : holder.constructor.name}.${field}`,
      );
    }
  }
  return copied;
}

function singletons(make, isConstant) {
  const [first, second] = [make(), make()].map((sheet) => copiedIn(sheet, isConstant));
  return [...first].filter(([value]) => second.has(value)).map(([, path]) => path);
}

describe('the vocabulary of a saved tree', () => {
  it('has every class of expression that a stylesheet can hold', () => {
    const saved = new Set(vocabulary({}).classes.map(({ prototype }) => prototype.constructor.name));
    const others = new Set();
    for (const folder of ['query', 'schematron', 'diagnostics/probes']) {
      const url = new URL(`../../src/${folder}/`, import.meta.url);
      for (const file of readdirSync(url, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
        for (const [, name] of readFileSync(new URL(file, url), 'utf8').matchAll(/class (\w+)/g)) others.add(name);
      }
    }
    expect(concreteClasses().filter((name) => !saved.has(name) && !others.has(name))).to.deep.equal([]);
  });

  // Code may know such an object by its identity, which a copy would not have.
  it('has as a constant each object that two compilations share', () => {
    expect(singletons(compileEveryClass)).to.deep.equal([]);
    expect(singletons(() => compile(AWARE))).to.deep.equal([]);
  });

  it('is found wanting without one', () => {
    const allButAnyItem = (constants, value) => constants.includes(value) && String(value) !== 'item()';
    expect(singletons(() => compile(AWARE), allButAnyItem)).not.to.deep.equal([]);
  });
});
