import type { Codec, Vocabulary } from '../../export/graph/vocabulary.js';
import { NO_FACETS, type Pattern } from '../../schema/components/facets.js';
import { Schema } from '../../schema/components/schema.js';
import { RestrictedType, UnionType } from '../../schema/aware/types/item-types.js';
import { ANY_TYPE, ComplexType } from '../../schema/components/complex-type.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { ValidateResult } from '../../schema/aware/construct/validate-result.js';
import { Validate } from '../../schema/aware/construct/validate.js';
import { DeclaredNodeType, DeclarationTest } from '../../schema/aware/declared-node-type.js';
import { InScopeSchemas } from '../../schema/aware/scope.js';
import { DefinedTarget } from '../../schema/aware/types/casts.js';
import { SchemaTypes } from '../../schema/aware/types/defined-types.js';
import { ElementDeclaration, AttributeDeclaration, IdentityConstraint } from '../../schema/components/declarations.js';
import { Particle, ModelGroup } from '../../schema/components/particles.js';
import { SimpleType } from '../../schema/components/simple-type.js';
import { ANY_NAMESPACE, Wildcard } from '../../schema/components/wildcard.js';
import { BUILT_IN_TYPES, COLLAPSED } from '../../schema/datatypes/built-in.js';
import { BUILT_IN_ATTRIBUTES } from '../../schema/reading/built-ins.js';
import type { Regex } from '../../value/regex/regex.js';
import { compileXsdPatterns, parseXsdPattern } from '../../value/regex/xsd-parser.js';

/** A regular expression is compiled when a value is first tested. */
const PATTERNS: Codec<Pattern> = {
  owns: (value): value is Pattern => 'sources' in value && 'regex' in value,
  parts: ({ sources }) => sources,
  make(sources) {
    let regex: Regex | undefined;
    return {
      sources,
      get regex(): Regex {
        return (regex ??= compileXsdPatterns(sources.flatMap((source) => parseXsdPattern(source, DEFAULT_LIMITS))));
      },
    };
  },
};

/** What a schema-aware stylesheet adds to a saved tree: the components of its schemas, and the nodes that use them. */
export function schemaVocabulary(): Vocabulary {
  const types = [...BUILT_IN_TYPES.values()];
  const simpleTypes = types.filter((type) => type instanceof SimpleType);
  const facets = simpleTypes.map((type) => type.facets);
  const inherited = [
    ...simpleTypes.map(({ memberTypes }) => memberTypes),
    ...facets.flatMap((all) => Object.values(all) as unknown[]),
  ];
  const attributes = [...BUILT_IN_ATTRIBUTES.values()];
  return {
    constants: [
      ...[ANY_TYPE, ANY_TYPE.particle, ANY_TYPE.attributeWildcard, ANY_NAMESPACE, NO_FACETS, COLLAPSED],
      ...[
        types,
        facets,
        inherited,
        facets.flatMap(({ patterns }) => patterns),
        attributes,
        attributes.map(({ type }) => type),
      ].flat(),
    ],
    classes: [
      { prototype: SimpleType.prototype, transient: ['checker'] },
      ...[
        Schema,
        ComplexType,
        Particle,
        ModelGroup,
        Wildcard,
        ElementDeclaration,
        AttributeDeclaration,
        IdentityConstraint,
      ],
      ...[RestrictedType, UnionType, DeclaredNodeType, DeclarationTest, DefinedTarget],
      ...[InScopeSchemas, SchemaTypes, Validate, ValidateResult],
    ],
    codecs: [PATTERNS],
  };
}
