// Transforms each upload on a pool of workers, so that no upload can block the server or bring it down.
//   node examples/server/server.mjs 8080
//   curl --data-binary @examples/grouping/source.xml http://127.0.0.1:8080
import { createServer } from 'node:http';
import { createPool, formatError, XPathError } from 'jute-xslt';

const pool = createPool(new URL('../grouping/grouping.xsl', import.meta.url), {
  workers: 2,
  queue: 100,
  access: 'none',
  limits: { time: 5000, memory: 200e6 },
});

/** A limit was exceeded; the queue is full; a worker failed. Any other error is put down to the upload. */
const STATUSES = { JUTE0001: 413, JUTE0013: 503, JUTE0014: 500 };

const server = createServer(async (request, response) => {
  if (request.method !== 'POST') return response.writeHead(405, { allow: 'POST' }).end();
  const gone = new AbortController();
  response.on('close', () => gone.abort());
  try {
    // The status is known only at the end. To send a large result as it is made, pipe pool.stream() instead.
    const result = await pool.transform({ source: request, signal: gone.signal });
    response.writeHead(200, { 'content-type': 'application/xml' }).end(result.toBytes());
  } catch (error) {
    const status = error instanceof XPathError ? (STATUSES[error.code] ?? 400) : 500;
    // The full report quotes the stylesheet, so it is for the log.
    if (!gone.signal.aborted) console.error(error instanceof XPathError ? formatError(error) : error);
    response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
    response.end(`${error.code}: ${error.message}\n`);
  }
});

server.listen(Number(process.argv[2] ?? 8080), '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
process.once('SIGTERM', () => server.close(() => pool.close()));
