import { XPathError, warningKey } from '../base/error.js';
import type { Site } from '../base/location.js';
import type { Expression } from '../expr/core/expression.js';
import { SystemFunctionCall } from '../functions/system-call.js';
import type { Mode } from '../instruct/components/mode.js';
import { UserFunction } from '../instruct/components/user-function.js';
import { ForEach } from '../instruct/control/for-each.js';
import { SourceDocument } from '../instruct/control/source-document.js';
import type { Executable } from '../instruct/runtime/executable.js';
import { ForEachGroup } from '../instruct/sorting/for-each-group.js';
import type { MergeInput } from '../instruct/sorting/merge.js';
import { Merge } from '../instruct/sorting/merge.js';
import { DOCUMENT } from './analysis/assessment.js';
import { examineSourceDocument, examineMergeSource, examineGlobal } from './analysis/declarations.js';
import { CATEGORIES } from './analysis/functions.js';
import { obstacle } from './analysis/obstacles.js';
import type { Finding, Proof } from './analysis/proof.js';
import { Prover } from './analysis/prover.js';
import { assess, outermostScope } from './analysis/scope.js';
import { streamFunctions } from './functions/streamable-function.js';
import { streamableDocumentOf, streamMergeSources } from './groups/streamed-merge.js';
import { streamSourceDocuments, streamTemplate } from './run/enable.js';
import { holdRecords } from './run/held-record.js';
import { Streamable } from './run/streamable.js';

export interface StreamPlan {
  /** XTSE3430, for each construct that is declared streamable and is not. Such a construct runs on a tree. */
  readonly faults: readonly XPathError[];
  /** The posture and sweep of each construct that was assessed. */
  readonly findings: ReadonlyMap<Site, Finding>;
  /** Why the principal source cannot be streamed in a run that starts in this mode, or undefined if it can. */
  obstacle(mode: Mode): XPathError | undefined;
}

/**
 * For CompileOptions.planStreaming. Analyses the parsed bodies, and makes those that it proves stream.
 * @param options `unasked` also tries the modes that are not declared streamable
 */
export function planStreaming(executable: Executable, options: { readonly unasked: boolean }): StreamPlan {
  const prover = new Prover(options.unasked);
  const readers = examineReaders(executable, prover);
  const declared = [...executable.modes.filter(({ isStreamable }) => isStreamable), ...executable.streamables]
    .filter((construct) => !(construct instanceof UserFunction) || CATEGORIES.has(construct.streamability))
    .map((construct) => prover.proofOf(construct));
  const faults = [...declared, ...readers.values()].flatMap(({ obstacles }) => obstacles);

  const proved = new Set<Proof>();
  const prove = (proof: Proof): XPathError | undefined => {
    const support = prover.support(proof);
    if (support instanceof XPathError) return support;
    for (const one of support) proved.add(one);
    return undefined;
  };
  for (const proof of readers.values()) prove(proof);
  let globals: Proof | undefined;
  const obstacleOf = (mode: Mode): XPathError | undefined => {
    const start = prover.begin(false);
    for (const need of [mode, ...mode.accumulators]) start.needs.add(need);
    const support = prover.support(start);
    if (support instanceof XPathError) return support;
    start.called.add((globals ??= examineGlobals(executable, prover)));
    return (mode.isStreamable ? undefined : identityObstacle(executable)) ?? prove(start);
  };
  const obstacles = new Map([...new Set(executable.initialModes.values())].map((mode) => [mode, obstacleOf(mode)]));

  enable(executable, proved, readers);
  return {
    faults: [...new Map(faults.map((fault) => [warningKey(fault), fault])).values()],
    findings: prover.findings,
    obstacle: (mode) =>
      obstacles.has(mode) ? obstacles.get(mode) : new XPathError('XTSE3430', `no run starts in ${mode.toString()}`),
  };
}

/** For a parsed XPath expression whose context item is a document: the expression marked Streamable, or the obstacle. */
export function planXPath(parsed: Expression): Expression | XPathError {
  const prover = new Prover(true);
  const proof = prover.begin(false).examine('the expression', (inquiry) => {
    const { posture } = assess(parsed, outermostScope(inquiry, DOCUMENT));
    if (posture === 'climbing') throw obstacle(parsed, 'gives ancestors, part of whose content has gone by');
  });
  const support = prover.support(proof);
  return support instanceof XPathError ? support : new Streamable(parsed).at(parsed.site);
}

/** Every expression of a stylesheet. */
function expressionsOf({ bodies }: Executable): Generator<Expression> {
  return within(bodies.map(({ expression }) => expression));
}

function* within(roots: readonly Expression[]): Generator<Expression> {
  for (const pending = [...roots].reverse(); pending.length > 0;) {
    const expression = pending.pop() as Expression;
    yield expression;
    for (const operand of expression.operands()) pending.push(operand.expression);
  }
}

/** The proofs of each xsl:source-document and xsl:merge-source that is declared streamable. */
function examineReaders(executable: Executable, prover: Prover): Map<ForEach | MergeInput, Proof> {
  const readers = new Map<ForEach | MergeInput, Proof>();
  const begin = (reader: ForEach | MergeInput, { accumulators }: SourceDocument): Proof => {
    const proof = prover.begin(true);
    for (const accumulator of accumulators ?? []) proof.needs.add(accumulator);
    readers.set(reader, proof);
    return proof;
  };
  const grouped = new Set<Expression>();
  for (const expression of expressionsOf(executable)) {
    if (expression instanceof ForEachGroup && !grouped.has(expression)) {
      for (const inner of within([expression.body.expression])) grouped.add(inner);
    } else if (expression instanceof ForEach) {
      const document = expression.select.expression;
      if (!(document instanceof SourceDocument && document.isStreamable)) continue;
      begin(expression, document).examine('xsl:source-document', (inquiry) =>
        examineSourceDocument(expression, grouped.has(expression), inquiry),
      );
    } else if (expression instanceof Merge) {
      for (const source of expression.inputs) {
        const document = streamableDocumentOf(source);
        if (document)
          begin(source, document).examine('xsl:merge-source', (inquiry) => examineMergeSource(source, inquiry));
      }
    }
  }
  return readers;
}

export function examineGlobals({ globals, globalContextItem }: Executable, prover: Prover): Proof {
  const proof = prover.begin(false);
  for (const variable of globalContextItem?.use === 'absent' ? [] : globals) {
    if (variable.hasFocus && variable.body)
      proof.examine(variable.description, (inquiry) => examineGlobal(variable, inquiry));
  }
  return proof;
}

/** Each window is a tree, so the trees that are made later would get other identifiers. */
export function identityObstacle(executable: Executable): XPathError | undefined {
  for (const expression of expressionsOf(executable)) {
    if (expression instanceof SystemFunctionCall && expression.functionName === 'generate-id') {
      return obstacle(
        expression,
        'may give other identifiers when the source is streamed',
        'declare the mode streamable',
      );
    }
  }
  return undefined;
}

/** Changes the bodies, which must wait until all have been examined. */
function enable({ bodies }: Executable, proved: ReadonlySet<Proof>, readers: ReadonlyMap<object, Proof>): void {
  const proofs = [...proved];
  const isProved = (reader: object): boolean => proved.has(readers.get(reader) as Proof);
  const records = new Set(proofs.flatMap((proof) => [...proof.records]));
  for (const body of bodies) {
    if (records.size > 0) holdRecords(body, records);
    if (readers.size === 0) continue;
    streamSourceDocuments(body, isProved);
    streamMergeSources(body, isProved);
  }
  new Set(proofs.flatMap(({ templates }) => [...templates])).forEach(streamTemplate);
  const needs = new Set(proofs.flatMap((proof) => [...proof.needs]));
  streamFunctions(bodies, (target) => needs.has(target));
}
