import { fullEngine } from '../../src/api/full-engine.js';
import { Session } from '../../src/api/session.js';
import { TextDestinations } from '../../src/api/transform/destinations.js';
import { complete } from '../../src/base/task.js';
import { invoke } from '../../src/instruct/runtime/invoke.js';
import { parseXml } from '../../src/node/index.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { streamMergeSources } from '../../src/stream/groups/streamed-merge.js';
import { streamFunctions } from '../../src/stream/functions/streamable-function.js';
import { streamSourceDocuments, streamTemplate } from '../../src/stream/run/enable.js';
import { openStream } from '../../src/stream/run/open-stream.js';
import { compileStylesheet } from '../../src/style/compiler.js';
import { StretchParser } from '../../src/xml/stretches.js';
import { moduleOf } from '../instruct/support.js';

/** The text in chunks of the given sizes, which are used in turn. */
export function chunksOf(text, sizes) {
  let [at, count] = [0, 0];
  return {
    next: () => (at < text.length ? text.slice(at, (at += sizes[count++ % sizes.length])) : undefined),
    close() {},
  };
}

/**
 * Compiles declarations that are taken to be streamable, and gives a function that runs them on a source: in chunks of
 * some sizes, or without them on a tree. It gives the text, and the most windows that waited in a cursor at once.
 */
export function streamer(declarations, { optimize = true, documents = {}, onClose } = {}) {
  const session = new Session(fullEngine(NODE_PLATFORM), {
    resolve: (url) => documents[url.pathname.split('/').pop()],
  });
  const planStreaming = ({ modes, bodies }) => {
    const streamable = modes.filter(({ isStreamable }) => isStreamable);
    for (const body of bodies) streamSourceDocuments(body, ({ select }) => select.expression.isStreamable);
    for (const body of bodies) streamMergeSources(body, ({ sortsFirst }) => !sortsFirst);
    new Set(streamable.flatMap(({ rules }) => rules.rules().map(({ action }) => action))).forEach(streamTemplate);
    streamFunctions(bodies, () => true);
  };
  const root = parseXml(moduleOf(`<:output omit-xml-declaration="yes"/>${declarations}`));
  const options = { host: session.host('module'), staticParams: new Map(), optimize, planStreaming };
  const executable = compileStylesheet(root, options);
  return (source, sizes) => {
    const result = { text: '', held: 0 };
    const host = session.host('source');
    const parser = (text) => new StretchParser(chunksOf(text, sizes), { limits: host.limits });
    const openSource = (run, accumulators) => {
      const input = parser(source);
      const next = () => {
        for (const { waiting, first } of document.cursors) result.held = Math.max(result.held, waiting.length - first);
        return input.next();
      };
      const document = openStream({ next, close() {} }, run, accumulators);
      return document;
    };
    const openDocument = (uri) => {
      const name = uri.split('/').pop();
      const input = sizes && parser(documents[name]);
      return input && { next: () => input.next(), close: () => onClose?.(name) };
    };
    const texts = new TextDestinations({ limits: host.limits });
    const task = invoke(
      executable,
      { ...host, resources: { ...host.resources, openDocument } },
      {
        ...(sizes === undefined ? { globalContextItem: parseXml(source) } : { openSource }),
        params: new Map(),
        onMessage() {},
        open: (_, parameters) => texts.open(parameters, (text) => (result.text += text)),
      },
    );
    complete(task);
    return result;
  };
}
