import { NodeFilter } from '../tree/node-filter.js';
import { normalizeSpace } from '../base/characters.js';
import { placeOf } from './compiling/content.js';
import type { Host } from '../expr/core/runtime.js';
import type { FunctionLibrary } from '../expr/core/static-context.js';
import { RuleSet } from '../pattern/rule-set.js';
import { Compilation } from '../style/compilation.js';
import { finishCompilation } from '../style/compiler.js';
import { outermostElement } from '../style/modules/loader.js';
import { declarePackage } from '../style/packages/declare-package.js';
import { Place } from '../style/place.js';
import { Axis } from '../tree/kinds.js';
import type { XNode } from '../tree/node.js';
import type { Value } from '../value/sequence.js';
import { choosePhase, activePatterns, declarePattern } from './compiling/patterns.js';
import { declareGlobals } from './compiling/variables.js';
import type { Schematron, SchematronRule } from './components.js';
import { SCH_NS, OLD_SCH_NS } from './namespaces.js';
import { NO_PARAMETERS } from './reading/parameters.js';
import type { Part } from './reading/parts.js';
import { PartReader } from './reading/parts.js';
import { versionOf, compatibilityOf, declaredNamespaces, settingsOf } from './reading/query-binding.js';
import { SchElement } from './reading/sch-element.js';
import { schName, fault } from './reading/syntax.js';
import type { SchematronReport } from './running/outcome.js';
import { validate } from './running/validate.js';
import type { ValidationOptions } from './running/validation.js';

export interface SchematronOptions {
  /** Reads what the schema includes. */
  readonly host: Host;
  /** An id, `#ALL` or `#DEFAULT`. */
  readonly phase?: string;
  /** Values for the variables of the schema element and for xsl:param, by the key of the name. */
  readonly params?: ReadonlyMap<string, Value>;
  readonly functions?: FunctionLibrary;
  readonly optimize?: boolean;
}

export interface CompiledSchematron {
  /** The keys of the global variables and parameters. */
  readonly globalNames: readonly string[];
  /** Throws only where the whole validation fails, as at a limit. */
  validate(document: XNode, host: Host, options?: ValidationOptions): SchematronReport;
}

/** Whether a document or an element is meant to be a Schematron schema. */
export function isSchematron(node: XNode): boolean {
  const uri = node.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT)?.name?.uri;
  return uri === SCH_NS || uri === OLD_SCH_NS;
}

/** Compiles a document or a schema element. It throws the first fault, with all of them in `errors`. */
export function compileSchematron(root: XNode, options: SchematronOptions): CompiledSchematron {
  const node = outermostElement(root);
  if (schName(node) !== 'schema') {
    const hint =
      node.name?.uri === OLD_SCH_NS
        ? `this is Schematron 1.5, and the namespace of the standard is ${SCH_NS}`
        : undefined;
    throw fault('sch-syntax', `${node.name?.key} is not the schema element of ISO Schematron`, node, undefined, hint);
  }
  const version = versionOf(node);
  const { host, functions, optimize = true } = options;
  const compilation = new Compilation({ host, functions, optimize, staticParams: new Map() }, compatibilityOf(version));
  const schema = declareSchema(new PartReader(compilation).readSchema(node), version, compilation, options);
  compilation.runLaterTasks();
  finishCompilation(compilation);
  return {
    globalNames: schema.executable.globals.map(({ name }) => name.key),
    validate: (document, runHost, validation = {}) => validate(schema, document, runHost, validation),
  };
}

function declareSchema(
  schema: Part,
  version: number,
  compilation: Compilation,
  options: SchematronOptions,
): Schematron {
  const { node } = schema;
  const { params = new Map<string, Value>() } = options;
  const namespaces = declaredNamespaces(schema, compilation);
  const principal = new SchElement(node, undefined, settingsOf(node, version, namespaces), NO_PARAMETERS);
  const declarations = schema.children.filter(({ kind }) => kind === undefined).map((part) => part.node);
  const owner = declarePackage(compilation, node, [], { principal, declarations });

  let scope = declareGlobals(new Place(owner, principal), schema.all('let'), params);
  const phase = compilation.attempt(node, () => choosePhase(schema, options.phase));
  if (phase !== undefined) {
    const variables = phase.children.filter(({ isVariable }) => isVariable);
    scope = declareGlobals(placeOf(scope, principal.child(phase.node)), variables, params);
  }
  const rules = new RuleSet<SchematronRule>();
  const patterns = activePatterns(schema, phase, compilation).flatMap(
    (part) => compilation.attempt(part.node, () => declarePattern(scope, part, schema, rules)) ?? [],
  );
  const title = schema.all('title').at(0)?.node.stringValue;
  const { executable } = compilation;
  return {
    node,
    title: title && normalizeSpace(title),
    phase: phase?.token('id'),
    namespaces,
    patterns,
    rules,
    executable,
    params,
  };
}
