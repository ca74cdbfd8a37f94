import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.xhtml': 'application/xhtml+xml',
  '.xml': 'application/xml',
  '.xsl': 'application/xml',
};

/**
 * A server on loopback. `files` maps a path to its body, or to `{ body, status, headers, delay }`, and `folders` maps
 * a path that ends in a slash to a folder. Any origin may read it, so that only the client refuses.
 */
export async function serve(files = new Map(), folders = new Map()) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://127.0.0.1').pathname);
    requests.push(path);
    const found = files.get(path) ?? fromFolder(folders, path) ?? { status: 404 };
    const answer = typeof found === 'string' || found instanceof Uint8Array ? { body: found } : found;
    const headers = { 'content-type': TYPES[extname(path)] ?? 'text/plain', 'access-control-allow-origin': '*' };
    const send = () => response.writeHead(answer.status ?? 200, { ...headers, ...answer.headers }).end(answer.body);
    if (answer.delay === undefined) send();
    else setTimeout(send, answer.delay);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, files, requests, close };
}

function fromFolder(folders, path) {
  const [prefix, folder] = [...folders].find(([start]) => path.startsWith(start)) ?? [];
  if (folder === undefined || path.split(/[/\\]/).includes('..')) return undefined;
  const file = join(folder, path.slice(prefix.length));
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
}
