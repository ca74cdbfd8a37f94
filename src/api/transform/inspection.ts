import { toWarning, type XPathError } from '../../base/error.js';
import { guarded } from '../../base/failures.js';
import { explainStylesheet, lastPhase } from '../../diagnostics/explain/explain.js';
import { Rewrites } from '../../diagnostics/explain/rewrites.js';
import type { Verdict } from '../../diagnostics/reports.js';
import { inOrder, Inspector, mattersIn } from '../../diagnostics/warnings/warnings.js';
import { why } from '../../diagnostics/why.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { XNode } from '../../tree/node.js';
import { toItems } from '../../value/sequence.js';
import type { CheckOptions, ExplainOptions, WhyOptions } from '../options.js';
import type { Session } from '../session.js';
import type { StylesheetWays } from '../streaming/stylesheet-ways.js';
import { XPathProgram } from '../xpath.js';
import type { Origin } from './origin.js';
import { Transformation } from './transformation.js';

// The work of a stylesheet's `explain`, `check` and `why`.

export function explanationOf(origin: Origin, ways: StylesheetWays, options: ExplainOptions): string {
  const upTo = lastPhase(options);
  const rewrites = new Rewrites();
  const { executable, plan } = origin.recompile({ upTo, onRewrite: rewrites.note });
  const streaming = { ...ways.verdict(), findings: plan?.findings };
  return guarded(() => explainStylesheet(executable, origin.uri, rewrites, options, streaming));
}

export function warningsOf(origin: Origin, session: Session, options: CheckOptions): XPathError[] {
  const warnings: XPathError[] = [];
  const warn = (warning: XPathError): void => void warnings.push(warning);
  const { executable, plan } = origin.recompile({ host: { ...origin.host, warn }, warnsOfLibraries: true });
  plan?.faults.forEach(warn);
  return session.journal.run(() => {
    const { globalContextItem: source, initialMode } = Transformation.of(session, executable, options).inputs;
    const inspector = new Inspector(executable, origin.uri, true);
    warnings.push(...inspector.warnings(source as XNode | undefined, initialMode, session.host('source')));
    // XSLT 1.0 has no static type errors, so these are only warnings.
    if (executable.compatibility.defersTypeErrors) for (const body of executable.bodies) body.findTypeErrors(warn);
    return inOrder(options.pedantic ? warnings : warnings.filter(mattersIn(executable, origin.uri))).map(toWarning);
  });
}

export function verdictsOf(
  origin: Origin,
  session: Session,
  { inputs }: Transformation,
  executable: Executable,
  options: WhyOptions,
): Verdict[] {
  return why(session.host('source'), executable, origin.outermost, {
    source: inputs.globalContextItem,
    mode: inputs.initialMode,
    params: inputs.params,
    select: (context, declared) => {
      const namespaces = { ...declared, ...options.namespaces };
      const program = new XPathProgram(session.engine, options.select, { namespaces, limits: session.limits }, []);
      return toItems(program.evaluate({ context }).value);
    },
  });
}
