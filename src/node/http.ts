import type { Fetched } from '../api/platform.js';

const TIMEOUT = 60_000;

/** What matters of a response, in a form that can cross between processes. */
interface Head {
  readonly status: number;
  readonly location: string | null;
  readonly type: string | null;
}

/** Node has no synchronous fetch, so a child process makes the request: a line of JSON, then the body. */
const CHILD = `fetch(process.argv[1], { redirect: 'manual' }).then(async (response) => {
  const { status, headers } = response;
  const body = Buffer.from(await response.arrayBuffer());
  console.log(JSON.stringify({ status, location: headers.get('location'), type: headers.get('content-type') }));
  process.stdout.write(body);
}).catch((error) => { console.error((error.cause ?? error).message); process.exitCode = 1; })`;

export function fetchSync(url: URL): Fetched {
  // Loaded only now, since few runs need it and start-up would pay for it.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const child = spawnSync(process.execPath, ['-e', CHILD, url.href], { timeout: TIMEOUT, maxBuffer: Infinity });
  if (child.status !== 0) throw child.error ?? new Error(child.stderr.toString().trim());
  const end = child.stdout.indexOf('\n');
  return interpret(JSON.parse(child.stdout.toString('utf8', 0, end)) as Head, child.stdout.subarray(end + 1));
}

export async function fetchAsync(url: URL, signal: AbortSignal | undefined): Promise<Fetched> {
  const signals = [AbortSignal.timeout(TIMEOUT), ...(signal ? [signal] : [])];
  const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.any(signals) }).catch((error: Error) => {
    throw error.cause ?? error;
  });
  const { status, headers } = response;
  const head = { status, location: headers.get('location'), type: headers.get('content-type') };
  return interpret(head, new Uint8Array(await response.arrayBuffer()));
}

function interpret({ status, location, type }: Head, content: Uint8Array): Fetched {
  if (status >= 300 && status < 400 && location !== null) return { redirect: location };
  if (status < 200 || status >= 300) throw new Error(`the server answered with status ${status}`);
  return { content, encoding: /;\s*charset="?([^\s";]+)/i.exec(type ?? '')?.[1] };
}
