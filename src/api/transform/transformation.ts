import { wrongCall } from '../../base/failures.js';
import { merged } from '../../base/merged.js';
import type { Task } from '../../base/task.js';
import { complete } from '../../base/task.js';
import { resolveUri } from '../../base/uri.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { Destination, Invocation } from '../../instruct/runtime/invocation.js';
import { INITIAL_TEMPLATE, invoke } from '../../instruct/runtime/invoke.js';
import type { FedSource } from '../../resources/platform.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { type SerializerOptions, serializeValue } from '../../serialize/serializer.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import type { Value } from '../../value/sequence.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { SequenceType } from '../../value/types/sequence-type.js';
import type { DomMirrors } from '../../xml/dom.js';
import type { AsyncSource, Message, TransformOptions } from '../options.js';
import { parseOutputOptions } from '../output-options.js';
import type { Session } from '../session.js';
import { byName, contextItemOf, fromJs, fromJsAs, keyOfName } from '../values/from-js.js';

/** What a transformation starts from. */
export type Inputs = Omit<Invocation, 'open' | 'onMessage'>;

/** Gives the destination of a result. The principal result has no URI. */
export type Opener = (uri: string | undefined, parameters: OutputParameters) => Destination;

/** A stylesheet with its inputs. It can be run more than once, to different destinations. */
export class Transformation {
  constructor(
    readonly session: Session,
    private readonly executable: Executable,
    readonly inputs: Inputs,
    /** Overrides for the principal result. */
    private readonly output: OutputParameters,
  ) {}

  /** @param openSource stands for a source that is streamed */
  static of(
    session: Session,
    executable: Executable,
    options: TransformRequest,
    openSource?: Inputs['openSource'],
  ): Transformation {
    const inputs = session.journal.remember('inputs', () =>
      merged(inputsOf(session, executable, options), { openSource }),
    );
    return new Transformation(session, executable, inputs, parseOutputOptions(options.output));
  }

  get serializerOptions(): SerializerOptions {
    const { compatibility, backwardsCompatible } = this.executable;
    const xslt1 = compatibility.serializesAsLibxslt;
    return { xslt1, backwardsCompatible, limits: this.session.limits, warn: this.session.warn };
  }

  run(open: Opener): void {
    complete(this.task(open));
  }

  /** @param Resuming lets the task wait, where otherwise a promise abandons it */
  task(open: Opener, Resuming?: Invocation['Resuming'], onUpdated?: Invocation['onUpdated']): Task<void> {
    const { session, inputs } = this;
    const { onMessage = (message: Message): void => console.error(String(message)) } =
      session.options as TransformOptions;
    const outputs: Pick<Invocation, 'onUpdated' | 'Resuming' | 'onMessage' | 'open'> = {
      onUpdated,
      Resuming: inputs.openSource === undefined ? Resuming : undefined,
      onMessage: ({ content, terminate, code, location }) => {
        if (!session.journal.isNewNotice()) return;
        onMessage({ content, terminate, code: code.key, location, toString: () => messageText(content) });
      },
      open: (uri, parameters) => {
        if (uri === undefined || uri === inputs.baseOutputUri) return open(undefined, merged(parameters, this.output));
        return open(resolveUri(uri, session.engine.platform.currentUrl()), parameters);
      },
    };
    return invoke(this.executable, session.runHost(this.executable.schemas !== undefined), merged(inputs, outputs));
  }
}

function messageText(content: XNode): string {
  if (content.first(Axis.Child, NodeFilter.ELEMENT) === undefined) return content.stringValue;
  return serializeValue(content, { method: 'xml', 'omit-xml-declaration': true }, {});
}

function inputsOf(session: Session, executable: Executable, options: TransformRequest): Inputs {
  const { source, context, select, initialTemplate, initialMode, initialFunction, baseOutputUri } = options;
  const { loader } = session;
  const { mirrors } = loader;
  if (source !== undefined && context !== undefined) throw wrongCall('give either source or context, not both');
  const given =
    source === undefined
      ? contextItemOf(context, mirrors)
      : loader.source(source, session.baseUri, 'source', options.html);
  const { validation } = options;
  const item =
    validation !== undefined && given instanceof XNode
      ? (executable.schemas?.validateDocument(given, validation, session.host('source')) ?? given)
      : given;
  const parameter = (value: unknown): Value => fromJsAs(value, undefined, mirrors);
  // A context item is no source, though templates are applied to it where there is no other way to start.
  const hasStart = source !== undefined || select !== undefined || initialMode !== undefined;
  const startsByName = !hasStart && executable.initialTemplates.has(INITIAL_TEMPLATE);
  return {
    selection: select === undefined || (select === context && item instanceof XNode) ? item : fromJs(select, mirrors),
    globalContextItem: item,
    params: byName(options.params, (value, key) => fromJsAs(value, declaredType(executable, key), mirrors)),
    templateParams: byName(options.templateParams, parameter),
    tunnelParams: byName(options.tunnelParams, parameter),
    initialTemplate:
      initialTemplate === undefined && startsByName ? INITIAL_TEMPLATE : initialTemplate && keyOfName(initialTemplate),
    initialMode: modeKey(initialMode),
    initialFunction: initialFunction === undefined ? undefined : callOf(initialFunction, executable, mirrors),
    baseOutputUri: baseOutputUri && resolveUri(baseOutputUri.toString(), session.engine.platform.currentUrl()),
    assertions: options.assertions,
  };
}

/** The options of a transformation, whose source the command may feed. */
export interface TransformRequest extends Omit<TransformOptions, 'source'> {
  readonly source?: AsyncSource | FedSource;
}

export function modeKey(name: string | undefined): string | undefined {
  return name?.startsWith('#') ? name : name && keyOfName(name);
}

function declaredType({ globals }: Executable, key: string): SequenceType | undefined {
  return informative(globals.find((global) => global.isVisibleParameter && global.name.key === key)?.type);
}

/** item()* is also what no declaration means, and says nothing of how a value should convert. */
function informative(type: SequenceType | undefined): SequenceType | undefined {
  return type?.itemType === ANY_ITEM ? undefined : type;
}

function callOf(
  call: NonNullable<TransformOptions['initialFunction']>,
  executable: Executable,
  mirrors: DomMirrors,
): Inputs['initialFunction'] {
  const { name, args = [] } = typeof call === 'string' ? { name: call } : call;
  const key = keyOfName(name);
  const types = executable.initialFunctions.get(`${key}#${args.length}`)?.parameterTypes;
  return { name: key, args: args.map((arg, i) => fromJsAs(arg, informative(types?.[i]), mirrors)) };
}
