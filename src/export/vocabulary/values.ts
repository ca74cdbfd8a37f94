import { NodeFilter } from '../../tree/node-filter.js';
import { constructed, type Codec, type Vocabulary } from '../graph/vocabulary.js';
import { XMap } from '../../value/map.js';
import { XArray } from '../../value/array.js';
import { EMPTY, IntegerRange, SequenceView, toItems } from '../../value/sequence.js';
import { findCollation } from '../../value/collation/registry.js';
import { CODEPOINT, HTML_ASCII, type Collation } from '../../value/collation/collation.js';
import type { DefinedItemType, Label } from '../../value/types/item-type.js';
import { ANY_ITEM, atomicItemType, nodeType, NodeType } from '../../value/types/item-type.js';
import {
  FunctionType,
  MapType,
  ArrayType,
  ANY_ARRAY,
  ANY_FUNCTION,
  ANY_MAP,
} from '../../value/types/function-types.js';
import { XSLT1, XSLT3 } from '../../base/compatibility.js';
import { XPathError } from '../../base/error.js';
import { Kinds } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { QName, intern } from '../../tree/qname.js';
import { BoxedAtomic, BooleanValue, StringValue, IntegerValue, QNameValue } from '../../value/atomic/atomic.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import { DateTimeValue } from '../../value/atomic/date-time.js';
import { Decimal } from '../../value/atomic/decimal.js';
import { DoubleValue, FloatValue } from '../../value/atomic/double.js';
import { DurationValue } from '../../value/atomic/duration.js';
import { DEFAULT_DECIMAL_FORMAT } from '../../value/format/decimal-format.js';
import { ATOMIC_TYPE_COUNT } from '../../value/types/atomic-type.js';
import type { SchemaType } from '../../value/types/schema-type.js';
import { builtInSchemaType, TypeTest } from '../../value/types/schema-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';

const NAMES: Codec<QName> = {
  owns: (value) => value instanceof QName,
  parts: ({ prefix, uri, local }) => [prefix, uri, local],
  make: ([prefix, uri, local]) => QName.interned(prefix, uri, local),
};

const FILTERS: Codec<NodeFilter> = {
  owns: (value) => value instanceof NodeFilter,
  parts: ({ kinds, uri, local, oneOf = [] }) => [kinds, uri, local, ...oneOf],
  make: ([kinds, uri, local, ...oneOf]) =>
    new NodeFilter(kinds, uri, local, oneOf.length > 0 ? oneOf.map(intern) : undefined),
};

const NAMESPACES: Codec<NamespaceMap> = {
  owns: (value) => value instanceof NamespaceMap,
  parts: (map) => map.entries(),
  make: (entries) => NamespaceMap.of(entries),
};

/** A value of a user-defined type is one of a built-in type with a label. */
const LABELLED: Codec<BoxedAtomic> = {
  owns: (value): value is BoxedAtomic => value instanceof BoxedAtomic && value.label !== undefined,
  parts: ({ label, plain }) => [label, plain],
  make: ([label, plain]) => (label as DefinedItemType & Label).labelled(plain) as BoxedAtomic,
};

const BINARIES: Codec<BinaryValue> = {
  owns: (value) => value instanceof BinaryValue,
  parts: ({ type, bytes }) => [type, Array.from(bytes)],
  make: ([type, bytes]) => new BinaryValue(type, Uint8Array.from(bytes)),
};

const MAPS: Codec<XMap> = {
  owns: (value) => value instanceof XMap,
  parts: (map) => Array.from(map.entries(), ([key, value]) => [key, value]),
  make: (entries) => XMap.of(entries),
};

const ARRAYS: Codec<XArray> = {
  owns: (value) => value instanceof XArray,
  parts: (array) => array.members(),
  make: (members) => XArray.of(members),
};

/** A range is saved by its ends, and any other view by its items. */
const RANGES: Codec<IntegerRange> = constructed(IntegerRange, 'start', 'length');
const VIEWS: Codec = {
  owns: (value) => value instanceof SequenceView,
  parts: (view) => toItems(view as SequenceView),
  make: (items) => items,
};

const COLLATIONS: Codec<Collation> = {
  owns: (value): value is Collation => 'keyMaker' in value,
  parts: ({ uri }) => [uri],
  make: ([uri]) => findCollation(uri) as Collation,
};

const BUILT_IN_TYPES: Codec<SchemaType> = {
  owns: (value): value is SchemaType => builtInSchemaType((value as SchemaType).name?.local ?? '') === value,
  parts: ({ name }) => [name?.local],
  make: ([local]) => builtInSchemaType(local) as SchemaType,
};

const ERRORS: Codec<XPathError> = {
  owns: (value) => value instanceof XPathError,
  parts: ({ code, message, severity, namespace, prefix, location, related, hint, value, fatal }) => [
    code,
    message,
    severity,
    {
      namespace,
      prefix,
      location: location && { ...location },
      related: related && { ...related },
      hint,
      value,
      fatal,
    },
  ],
  make: ([code, message, severity, details]) => Object.assign(new XPathError(code, message, details), { severity }),
};

/** Names, values and types. */
export function valueVocabulary(): Vocabulary {
  return {
    constants: [
      ...Array.from({ length: ATOMIC_TYPE_COUNT }, (_, type) => atomicItemType(type)),
      ...Array.from({ length: Kinds.Any + 1 }, (_, kinds) => nodeType(kinds)),
      ...[ANY_ITEM, ANY_FUNCTION, ANY_MAP, ANY_ARRAY, SequenceType.ANY, SequenceType.EMPTY],
      ...[NodeFilter.ANY, NodeFilter.ELEMENT, NamespaceMap.EMPTY, EMPTY, XMap.EMPTY, XArray.EMPTY],
      ...[CODEPOINT, HTML_ASCII, DEFAULT_DECIMAL_FORMAT, XSLT1, XSLT3],
    ],
    classes: [TypeTest, FunctionType, MapType, ArrayType],
    codecs: [
      NAMES,
      FILTERS,
      constructed(NodeType, 'filter', 'documentElement', 'annotation'),
      constructed(SequenceType, 'itemType', 'cardinality'),
      LABELLED,
      constructed(DoubleValue, 'value'),
      constructed(FloatValue, 'value'),
      constructed(BooleanValue, 'value'),
      constructed(StringValue, 'type', 'value'),
      constructed(IntegerValue, 'type', 'value'),
      constructed(QNameValue, 'value', 'type'),
      constructed(Decimal, 'coefficient', 'scale'),
      constructed(DurationValue, 'type', 'months', 'seconds'),
      constructed(DateTimeValue, 'type', 'year', 'month', 'day', 'hour', 'minute', 'second', 'nanosecond', 'timezone'),
      BINARIES,
      MAPS,
      ARRAYS,
      RANGES,
      VIEWS,
      NAMESPACES,
      COLLATIONS,
      BUILT_IN_TYPES,
      ERRORS,
    ],
  };
}
