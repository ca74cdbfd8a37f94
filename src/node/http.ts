import type * as Http from 'node:http';
import type { Fetched } from '../resources/platform.js';

const TIMEOUT = 60_000;

/** What matters of a response, in a form that can cross between processes. */
interface Head {
  readonly status: number;
  readonly location?: string;
  readonly type?: string;
  readonly coding?: string;
}

/**
 * One request, whose body is left as it was sent: `fetch` would take a compressed body that is cut short for a whole
 * one. A child process runs the text of this function, so it may use nothing from this module.
 */
async function request(href: string, signal?: AbortSignal): Promise<[Head, Uint8Array]> {
  if (href.startsWith('data:')) {
    const data = await fetch(href);
    const type = data.headers.get('content-type') ?? undefined;
    return [{ status: data.status, type }, new Uint8Array(await data.arrayBuffer())];
  }
  const { get } = process.getBuiltinModule(href.startsWith('https:') ? 'node:https' : 'node:http') as typeof Http;
  const headers = { accept: '*/*', 'accept-encoding': 'gzip, deflate, br', 'user-agent': 'jute' };
  let response: Http.IncomingMessage | undefined;
  while (response === undefined) {
    response = await new Promise<Http.IncomingMessage | undefined>((resolve, reject) => {
      const sent = get(href, { headers, signal }, resolve);
      // The server may have closed a kept connection while the engine was computing (RFC 9112 §9.3.1).
      sent.on('error', (error: NodeJS.ErrnoException) =>
        sent.reusedSocket && /^(ECONNRESET|EPIPE)$/.test(error.code ?? '') ? resolve(undefined) : reject(error),
      );
    });
  }
  const chunks = (await response.toArray().catch((cause: unknown) => {
    throw new Error('the answer was cut short', { cause });
  })) as Buffer[];
  const { location, 'content-type': type, 'content-encoding': coding } = response.headers;
  return [{ status: response.statusCode ?? 0, location, type, coding }, Buffer.concat(chunks)];
}

/** It answers with a line of JSON and then the body. */
function childProgram(descriptor: number): string {
  return `(${request.toString()})(process.argv[1])
    .catch((error) => [{ failure: error.message || error.code }, new Uint8Array()])
    .then(([head, body]) => {
      const { writeFileSync } = process.getBuiltinModule('node:fs');
      writeFileSync(${descriptor}, JSON.stringify(head) + '\\n');
      writeFileSync(${descriptor}, body);
      process.exit(0);
    })`;
}

/** Node cannot wait for the network, so a child process makes the request. */
export function fetchSync(url: URL, patience: number = TIMEOUT): Fetched {
  // A child of Deno would not be bound by its parent's permissions.
  if (process.versions.deno) throw new Error('in Deno, only compileAsync and transformAsync can read from the network');
  // No preloaded module prints on a further descriptor, but Bun gives none back.
  const descriptor = process.versions.bun ? 1 : 3;
  // Loaded only now, since few runs need it and start-up would pay for it.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const child = spawnSync(process.execPath, ['-e', childProgram(descriptor), url.href], {
    stdio: descriptor === 1 ? ['ignore', 'pipe', 'pipe'] : ['ignore', 'ignore', 'pipe', 'pipe'],
    timeout: Math.min(patience, TIMEOUT),
    maxBuffer: Infinity,
  });
  if (child.status !== 0) throw child.error ?? new Error(child.stderr.toString().trim());
  const answer = child.output[descriptor] as Buffer;
  const end = answer.indexOf('\n');
  const head = JSON.parse(answer.toString('utf8', 0, end)) as Head | { failure: string };
  if ('failure' in head) throw new Error(head.failure);
  return interpret(head, answer.subarray(end + 1));
}

export async function fetchAsync(url: URL, signal: AbortSignal | undefined): Promise<Fetched> {
  const signals = [AbortSignal.timeout(TIMEOUT), ...(signal ? [signal] : [])];
  const answer = await request(url.href, AbortSignal.any(signals)).catch((error: NodeJS.ErrnoException) => {
    if (signals[0].aborted) throw new Error(`there was no answer in ${TIMEOUT / 1000} seconds`);
    // A host with several addresses fails with a code alone.
    throw error.message === '' ? new Error(error.code, { cause: error }) : error;
  });
  return interpret(...answer);
}

function interpret({ status, location, type = '', coding = '' }: Head, body: Uint8Array): Fetched {
  if (status >= 300 && status < 400 && location !== undefined) {
    // Each character of a header is one byte.
    return {
      redirect: location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    };
  }
  if (status < 200 || status >= 300) throw new Error(`the server answered with status ${status}`);
  const content = coding
    .toLowerCase()
    .split(/\s*,\s*/)
    .reduceRight(decompress, body);
  return { content, encoding: /;\s*charset="?([^\s";]+)/i.exec(type)?.[1] };
}

/** As in browsers, an unknown coding is taken for a mislabelled plain body, and `deflate` may lack its wrapper. */
function decompress(body: Uint8Array, coding: string): Uint8Array {
  if (body.length === 0 || !/^(gzip|x-gzip|deflate|br)$/.test(coding)) return body;
  const zlib = process.getBuiltinModule('node:zlib');
  try {
    if (coding === 'deflate') return (body[0] & 15) === 8 ? zlib.inflateSync(body) : zlib.inflateRawSync(body);
    return coding === 'br' ? zlib.brotliDecompressSync(body) : zlib.gunzipSync(body);
  } catch (cause) {
    throw new Error(`its ${coding} data is damaged: ${(cause as Error).message}`, { cause });
  }
}
