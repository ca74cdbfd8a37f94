import { Atomizer } from '../../expr/checks/atomizer.js';
import { CardinalityCheck } from '../../expr/checks/cardinality-check.js';
import { Coercion } from '../../expr/checks/coercion.js';
import { FirstNumber, FirstString } from '../../expr/checks/compatibility.js';
import { FirstItem } from '../../expr/checks/first-item.js';
import { ItemCheck, ItemConversion } from '../../expr/checks/item-check.js';
import { Block } from '../../expr/control/block.js';
import { Choose } from '../../expr/control/choose.js';
import { AndExpression, BooleanTest, OrExpression } from '../../expr/control/logical.js';
import { ErrorExpression } from '../../expr/error-expression.js';
import { ContextItemExpression, FocusNumber, RootExpression } from '../../expr/focus.js';
import { CurlyArrayConstructor, SquareArrayConstructor } from '../../expr/higher/array-constructor.js';
import { BuiltInListTarget, BuiltInTarget } from '../../expr/higher/cast-target.js';
import { CastExpression, CastableExpression } from '../../expr/higher/cast.js';
import { DynamicCall, PartialApplication } from '../../expr/higher/dynamic-call.js';
import { InlineFunction, NamedFunctionReference } from '../../expr/higher/function-expression.js';
import { InstanceOfExpression, TreatExpression } from '../../expr/higher/instance-of.js';
import { LookupExpression } from '../../expr/higher/lookup.js';
import { MapConstructor } from '../../expr/higher/map-constructor.js';
import { Literal } from '../../expr/literal.js';
import { ArithmeticExpression, CompatibleOperand, UnaryExpression } from '../../expr/operators/arithmetic.js';
import { ConcatExpression } from '../../expr/operators/concat.js';
import { Count, Existence } from '../../expr/operators/counting.js';
import { GeneralComparison } from '../../expr/operators/general-comparison.js';
import { NodeComparison } from '../../expr/operators/node-comparison.js';
import { RangeExpression } from '../../expr/operators/range.js';
import { ValueComparison } from '../../expr/operators/value-comparison.js';
import { Cached, SharedWithSiblings, Invariant, InvariantScope } from '../../expr/optimizer/memos.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { DocumentOrder } from '../../expr/path/document-order.js';
import { FilterExpression } from '../../expr/path/filter.js';
import { IndexedFilter } from '../../expr/path/indexed-filter.js';
import { NodePath, PathExpression } from '../../expr/path/path.js';
import { PositionRange, Subscript } from '../../expr/path/positional.js';
import { CoveringOrigins, FirstOfSiblings } from '../../expr/path/relatives.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { VennExpression } from '../../expr/path/venn.js';
import { ForExpression } from '../../expr/variables/for.js';
import { LetExpression } from '../../expr/variables/let.js';
import { QuantifiedExpression } from '../../expr/variables/quantified.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { NodeSum } from '../../functions/atomic/node-sum.js';
import { LazySubsequence } from '../../functions/items/subsequence.js';
import { SystemFunctionCall } from '../../functions/system-call.js';
import type { SavedClass } from '../graph/vocabulary.js';

/** The nodes of XPath. All their fields are saved. */
export const XPATH_CLASSES: readonly SavedClass[] = [
  AndExpression,
  ArithmeticExpression,
  Atomizer,
  AxisStep,
  Block,
  BooleanTest,
  BuiltInListTarget,
  BuiltInTarget,
  Cached,
  CardinalityCheck,
  CastExpression,
  CastableExpression,
  Choose,
  Coercion,
  CompatibleOperand,
  ConcatExpression,
  ContextItemExpression,
  Count,
  CoveringOrigins,
  CurlyArrayConstructor,
  DocumentOrder,
  DynamicCall,
  ErrorExpression,
  Existence,
  FilterExpression,
  FirstItem,
  FirstNumber,
  FirstOfSiblings,
  FirstString,
  FocusNumber,
  ForExpression,
  GeneralComparison,
  IndexedFilter,
  InlineFunction,
  InstanceOfExpression,
  Invariant,
  InvariantScope,
  ItemCheck,
  ItemConversion,
  LazySubsequence,
  LetExpression,
  Literal,
  LocalVariableReference,
  LookupExpression,
  MapConstructor,
  NamedFunctionReference,
  NodeComparison,
  NodePath,
  NodeSum,
  OrExpression,
  PartialApplication,
  PathExpression,
  PositionRange,
  QuantifiedExpression,
  RangeExpression,
  RootExpression,
  SharedWithSiblings,
  SimpleMapExpression,
  SquareArrayConstructor,
  Subscript,
  SystemFunctionCall,
  TreatExpression,
  UnaryExpression,
  ValueComparison,
  VennExpression,
];
