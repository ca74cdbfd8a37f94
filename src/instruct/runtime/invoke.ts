import type { Mode } from '../components/mode.js';
import { XPathError } from '../../base/error.js';
import { XSLT_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { Context } from '../../expr/core/context.js';
import type { Host } from '../../expr/core/runtime.js';
import { Literal } from '../../expr/literal.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { nameKey, QName } from '../../tree/qname.js';
import { convertValue } from '../../value/coercion.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { toItems } from '../../value/sequence.js';
import { ApplyTemplates } from '../calls/apply-templates.js';
import { CallTemplate } from '../calls/call-template.js';
import type { WithParam } from '../calls/template-call.js';
import type { Executable } from './executable.js';
import type { Invocation } from './invocation.js';
import { Scope } from './scope.js';
import type { Writing } from './transformation.js';
import { Transformation } from './transformation.js';
import { Resumer } from '../resumable/resumer.js';
import type { Task } from '../../base/task.js';
import type { Expression } from '../../expr/core/expression.js';
import { runFunction } from '../resumable/calls.js';

export const INITIAL_TEMPLATE: string = nameKey(XSLT_NS, 'initial-template');

export function newRun(executable: Executable, host: Host, invocation: Invocation): Transformation {
  const { Resuming = Resumer } = invocation;
  return new Transformation(executable, host, invocation, (run) => new Resuming(run));
}

/** Runs a stylesheet (XSLT 3.0 §2.3). */
export function* invoke(executable: Executable, host: Host, invocation: Invocation): Task<void> {
  const run = newRun(executable, host, invocation);
  if (invocation.openSource === undefined) {
    const supplied = executable.globalContextItem?.use === 'absent' ? undefined : invocation.globalContextItem;
    prime(run, supplied === undefined ? undefined : admit(run, supplied));
    return yield* writePrincipalResult(run, chooseStart(run));
  }
  const name = invocation.initialTemplate;
  const mode = name === undefined ? findInitialMode(run, invocation.initialMode) : undefined;
  const source = invocation.openSource(run, mode?.accumulators ?? new Set());
  try {
    const document = source.start();
    prime(run, document.asFarAsRead);
    const start = mode ? applyTo(run, [document], mode) : templateStart(run, name as string, document);
    yield* writePrincipalResult(run, function* (out): Task<void> {
      yield* start(out) ?? [];
      source.finish();
    });
  } finally {
    source.close();
  }
}

function* writePrincipalResult(run: Transformation, start: Writing): Task<void> {
  const { executable } = run;
  if (!executable.mayReplacePrincipalResult) return yield* run.writeResult(undefined, executable.output, true, start);
  const out = run.newOutputter(undefined);
  yield* start(out) ?? [];
  if (run.hasPrincipalResult && out.items.every(isVacuous)) return;
  yield* run.writeResult(undefined, executable.output, true, (principal) => void principal.appendValue(out.items));
}

function isVacuous(item: Item): boolean {
  if (!(item instanceof XNode)) return false;
  return item.kind === NodeKind.Document ? !item.hasChildren : item.kind === NodeKind.Text && item.stringValue === '';
}

function admit(run: Transformation, item: Item): Item | undefined {
  if (!(item instanceof XNode)) return item;
  const node = run.strip(item);
  if (node !== undefined) run.register(node);
  return node;
}

function prime(run: Transformation, supplied: Item | undefined): void {
  const { executable, invocation } = run;
  for (const global of executable.globals) {
    if (global.isRequired && global.isVisibleParameter && !invocation.params.has(global.name.key)) {
      throw new XPathError('XTDE0050', `no value was supplied for the required parameter $${global.name.toString()}`, {
        location: global.site.locate(),
      });
    }
  }
  const required = executable.globalContextItem;
  const item = (run.globalContextItem = required?.use === 'absent' ? undefined : supplied);
  if (item === undefined && required?.use === 'required') {
    throw new XPathError('XTDE3086', 'this stylesheet requires a source document or context item');
  }
  if (item !== undefined) required?.check?.(item);
  if (item !== undefined && required?.type.matches(item) === false) {
    const problem = `the global context item must be ${required.type.toString()}, but is ${describeItem(item)}`;
    throw new XPathError('XTTE0590', problem);
  }
}

function chooseStart(run: Transformation): Writing {
  const { initialFunction, initialTemplate, initialMode, selection } = run.invocation;
  if (initialFunction !== undefined) return functionStart(run, initialFunction);
  if (initialTemplate !== undefined) return templateStart(run, initialTemplate);
  const hasInput = selection !== undefined || run.invocation.globalContextItem !== undefined;
  return hasInput || initialMode !== undefined ? modeStart(run, initialMode) : templateStart(run, INITIAL_TEMPLATE);
}

function functionStart(run: Transformation, { name, args }: NonNullable<Invocation['initialFunction']>): Writing {
  const target = run.executable.initialFunctions.get(`${name}#${args.length}`);
  if (target === undefined) throw new XPathError('XTDE0041', `there is no public function ${name}#${args.length}`);
  const frame = args.map((value, i) =>
    convertValue(value, target.parameterTypes[i], () => `argument ${i + 1} of ${name}()`, 'XPTY0004'),
  );
  return function* (out): Task<void> {
    const resumer = run.resumer as Resumer;
    out.appendValue(
      resumer.mayWait
        ? yield runFunction(resumer, target, target.newFrame(frame))
        : target.invoke(run, target.newFrame(frame)),
    );
  };
}

function templateStart(run: Transformation, name: string, item: Item | undefined = run.globalContextItem): Writing {
  const templates = run.executable.initialTemplates;
  const template = templates.get(name);
  if (template === undefined) {
    const problem =
      name === INITIAL_TEMPLATE
        ? 'there is no source document, and no template named xsl:initial-template to start from'
        : `there is no public template named ${name}`;
    throw new XPathError('XTDE0040', problem, { hint: didYouMean(name, templates.keys()) });
  }
  const call = new CallTemplate(template, templateParameters(run));
  return startWith(run, call, item);
}

function findInitialMode({ executable }: Transformation, name: string = '#default'): Mode {
  const mode = executable.initialModes.get(name);
  if (mode === undefined) {
    const hint = didYouMean(name, executable.initialModes.keys());
    throw new XPathError('XTDE0045', `there is no mode ${name} that a transformation may start in`, { hint });
  }
  return mode;
}

function modeStart(run: Transformation, name: string = '#default'): Writing {
  const { invocation } = run;
  const mode = findInitialMode(run, name);
  const selection = invocation.selection ?? invocation.globalContextItem;
  if (selection === undefined) throw new XPathError('XTDE0044', `there is no source to process in the mode ${name}`);
  const items = toItems(selection).flatMap((item) => admit(run, item) ?? []);
  const { accumulators } = mode;
  for (const item of items) if (item instanceof XNode) run.applicableAccumulators.set(item.tree, accumulators);
  return applyTo(run, items, mode);
}

function applyTo(run: Transformation, items: readonly Item[], mode: Mode): Writing {
  const call = new ApplyTemplates(new Literal(items), mode, false, templateParameters(run));
  return startWith(run, call, undefined);
}

function startWith(run: Transformation, call: Expression, item: Item | undefined): Writing {
  const resumer = run.resumer as Resumer;
  const context = Context.start(run, 0, item);
  context.scope = Scope.CLEARED;
  return (out) => (resumer.mayWait ? resumer.process(call, context, out) : void call.process(context, out));
}

function templateParameters({ invocation }: Transformation): WithParam[] {
  return [invocation.templateParams, invocation.tunnelParams].flatMap((values, tunnel) =>
    [...(values ?? [])].map(([key, value]) => ({
      name: QName.fromKey(key),
      tunnel: tunnel === 1,
      value: new Literal(value),
      site: undefined,
    })),
  );
}
