import { isRecoverable, XPathError } from '../../base/error.js';
import { describeJs, wrongCall } from '../../base/failures.js';
import { XS_NS } from '../../base/namespaces.js';
import { isUrl } from '../../base/realms.js';
import { didYouMean } from '../../base/suggest.js';
import { uriKey } from '../../base/uri.js';
import { isSchemaDocument } from '../../schema/reading/read-schema.js';
import { type CompiledSchematron, compileSchematron, isSchematron } from '../../schematron/compile.js';
import { SCH_NS } from '../../schematron/namespaces.js';
import type { XNode } from '../../tree/node.js';
import type { AsyncSource } from '../options.js';
import type { Session } from '../session.js';
import { byName, fromJsAs, keyOfName } from '../values/from-js.js';
import type { SchemaOptions } from './interfaces.js';
import type { Compiled } from './supplied.js';
import { outermostOf, XsdLoader } from './xsd-loader.js';

const RELAX_NG_NS = 'http://relaxng.org/ns/structure/1.0';

/** What the sources of `compileSchema` turn out to be. */
export class SchemaSet {
  readonly xsdDocuments: readonly XNode[];
  /** Undefined where there is only Schematron. With no source at all, it has the built-in types. */
  readonly xsd: Compiled | undefined;
  readonly schematrons: readonly CompiledSchematron[];
  readonly uris: readonly (string | undefined)[];
  readonly isFromFile: boolean;

  constructor(session: Session, sources: readonly AsyncSource[]) {
    const { journal, loader, baseUri } = session;
    const faults: XPathError[] = [];
    const attempt = <T>(step: () => T): T[] => {
      try {
        return [step()];
      } catch (error) {
        if (!isRecoverable(error)) throw error;
        faults.push(...error.errors);
        return [];
      }
    };
    const throwFaults = (): void => {
      if (faults.length === 0) return;
      faults[0].errors = faults;
      throw faults[0];
    };

    const read = withoutRepeats(sources).flatMap((source, i) =>
      attempt(() => journal.remember(`schema ${i}`, () => loader.principal(source, baseUri))),
    );
    const roots = read.flatMap(({ root }) => attempt(() => recognized(root)));
    throwFaults();
    this.isFromFile = read.some(({ isFromFile }) => isFromFile);
    this.uris = roots.map((root) => root.tree.documentUri);
    this.xsdDocuments = roots.filter(isSchemaDocument);
    const rules = roots.filter(isSchematron);
    const hasXsd = this.xsdDocuments.length > 0 || rules.length === 0;
    [this.xsd] = hasXsd ? attempt(() => new XsdLoader(session, this.xsdDocuments).compile()) : [];
    [this.schematrons] = attempt(() => compileAllRules(rules, session));
    throwFaults();
    warnOfStrayParams(this.schematrons, session);
  }
}

function withoutRepeats(sources: readonly AsyncSource[]): AsyncSource[] {
  return [...new Map(sources.map((source) => [isUrl(source) ? uriKey(source.href) : source, source])).values()];
}

export function recognized(root: XNode): XNode {
  if (isSchemaDocument(root) || isSchematron(root)) return root;
  const element = outermostOf(root);
  const name = element?.name;
  const hint =
    name?.uri === RELAX_NG_NS
      ? 'RELAX NG is not supported'
      : name?.local === 'schema'
        ? `the namespace of XSD is ${XS_NS}, and that of Schematron is ${SCH_NS}`
        : 'a schema begins with xs:schema or sch:schema';
  const message = `this is neither an XSD nor a Schematron schema: its outermost element is ${name === undefined ? 'missing' : `<${name.key}>`}`;
  throw new XPathError('JUTE0030', message, { location: element?.locate(), hint });
}

/** A phase is for the schemas that have it, and is an error only if none has. */
function compileAllRules(roots: readonly XNode[], session: Session): CompiledSchematron[] {
  const { phase } = session.options as SchemaOptions;
  if (phase !== undefined && typeof phase !== 'string') {
    throw wrongCall(`phase must be a string, but is ${describeJs(phase)}`);
  }
  if (phase !== undefined && roots.length === 0) {
    session.warn(wrongCall(`the phase ${phase} is ignored, as no schema is Schematron`));
  }
  let lacking = 0;
  return roots.map((root) => {
    try {
      return compileRules(root, phase, session);
    } catch (error) {
      if (!isRecoverable(error) || error.code !== 'sch-phase' || ++lacking === roots.length) throw error;
      return compileRules(root, undefined, session);
    }
  });
}

function compileRules(root: XNode, phase: string | undefined, session: Session): CompiledSchematron {
  const options: SchemaOptions = session.options;
  return compileSchematron(root, {
    host: session.host('module'),
    phase,
    params: byName(options.params, (value) => fromJsAs(value, undefined, session.loader.mirrors)),
    functions: session.engine.features.extensionFunctions?.(options, session.limits),
    optimize: options.optimize !== false,
  });
}

function warnOfStrayParams(schematrons: readonly CompiledSchematron[], session: Session): void {
  const known = schematrons.flatMap(({ globalNames }) => globalNames);
  for (const name of Object.keys((session.options as SchemaOptions).params ?? {})) {
    if (known.includes(keyOfName(name))) continue;
    session.warn(wrongCall(`the parameter ${name} is ignored, as no schema declares it`, didYouMean(name, known)));
  }
}
