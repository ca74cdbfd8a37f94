import { ApplyTemplates } from '../../instruct/calls/apply-templates.js';
import { CallTemplate } from '../../instruct/calls/call-template.js';
import { ExtensionFunctionCall, FunctionResult } from '../../instruct/calls/extension-function.js';
import { InlinedCall } from '../../instruct/calls/inlined-call.js';
import { ApplyImports, NextMatch } from '../../instruct/calls/next-match.js';
import { ResultCoercion } from '../../instruct/calls/result-coercion.js';
import { TemplateBody } from '../../instruct/calls/template-body.js';
import { TypedTail } from '../../instruct/calls/typed-tail.js';
import { UserFunctionCall } from '../../instruct/calls/user-function-call.js';
import { UseAttributeSet } from '../../instruct/components/attribute-set.js';
import { GlobalVariableReference } from '../../instruct/components/global-variable.js';
import { AnalyzeString } from '../../instruct/control/analyze-string.js';
import { ConditionalContent, ConditionalItem, WherePopulated } from '../../instruct/control/conditional-content.js';
import { Evaluate } from '../../instruct/control/evaluate.js';
import { ForEach } from '../../instruct/control/for-each.js';
import { Fork } from '../../instruct/control/fork.js';
import { Iterate, NextIteration } from '../../instruct/control/iterate.js';
import { MapEntry, MergeMaps } from '../../instruct/control/maps.js';
import { Assert, MessageInstruction } from '../../instruct/control/message.js';
import { ResultDocument } from '../../instruct/control/result-document.js';
import { SourceDocument } from '../../instruct/control/source-document.js';
import { TemporaryOutput } from '../../instruct/control/temporary-output.js';
import { TryCatch } from '../../instruct/control/try-catch.js';
import { CurrentItem } from '../../instruct/functions/current-item.js';
import { MappedNodes } from '../../instruct/functions/dynamic-map.js';
import { MergeGroupOfSource } from '../../instruct/functions/lexical-state.js';
import { ComputedAttribute, FixedAttribute } from '../../instruct/nodes/attributes.js';
import { ConstantFragment } from '../../instruct/nodes/constant-fragment.js';
import { CopyOf } from '../../instruct/nodes/copy-of.js';
import { Copy } from '../../instruct/nodes/copy.js';
import { DocumentConstructor } from '../../instruct/nodes/document-constructor.js';
import { ComputedElement, FixedElement } from '../../instruct/nodes/elements.js';
import { Comment, NamespaceConstructor, ProcessingInstruction } from '../../instruct/nodes/leaf-constructors.js';
import { SimpleContent } from '../../instruct/nodes/simple-content.js';
import { ValueOf } from '../../instruct/nodes/value-of.js';
import { NumberInstruction } from '../../instruct/number/number-instruction.js';
import { ForEachGroup } from '../../instruct/sorting/for-each-group.js';
import { Merge, MergeVariables } from '../../instruct/sorting/merge.js';
import { SortKey } from '../../instruct/sorting/sort-key.js';
import { SortExpression } from '../../instruct/sorting/sort.js';
import { PredicatePattern } from '../../pattern/predicate-pattern.js';
import { SelectionPattern } from '../../pattern/selection-pattern.js';
import { FilterSelector } from '../../pattern/selectors/filter.js';
import { PathSelector } from '../../pattern/selectors/path.js';
import { ExpressionSelector, RootSelector } from '../../pattern/selectors/rooted.js';
import { StepSelector } from '../../pattern/selectors/step.js';
import { IntersectExceptSelector, UnionSelector } from '../../pattern/selectors/venn.js';
import type { SavedClass } from '../graph/vocabulary.js';

/** Instructions and patterns. All their fields are saved. */
export const XSLT_CLASSES: readonly SavedClass[] = [
  AnalyzeString,
  ApplyImports,
  ApplyTemplates,
  Assert,
  CallTemplate,
  Comment,
  ComputedAttribute,
  ComputedElement,
  ConditionalContent,
  ConditionalItem,
  ConstantFragment,
  Copy,
  CopyOf,
  CurrentItem,
  DocumentConstructor,
  Evaluate,
  ExpressionSelector,
  ExtensionFunctionCall,
  FilterSelector,
  FixedAttribute,
  FixedElement,
  ForEach,
  ForEachGroup,
  Fork,
  FunctionResult,
  GlobalVariableReference,
  InlinedCall,
  IntersectExceptSelector,
  Iterate,
  MapEntry,
  MappedNodes,
  Merge,
  MergeGroupOfSource,
  MergeMaps,
  MergeVariables,
  MessageInstruction,
  NamespaceConstructor,
  NextIteration,
  NextMatch,
  NumberInstruction,
  PathSelector,
  PredicatePattern,
  ProcessingInstruction,
  ResultCoercion,
  ResultDocument,
  RootSelector,
  SelectionPattern,
  SimpleContent,
  SortExpression,
  SortKey,
  SourceDocument,
  StepSelector,
  TemplateBody,
  TemporaryOutput,
  TryCatch,
  TypedTail,
  UnionSelector,
  UseAttributeSet,
  UserFunctionCall,
  ValueOf,
  WherePopulated,
];
