import { once } from 'node:events';
import { createServer } from 'node:net';
import { findProgram } from './programs.mjs';

/** WebKitGTK's MiniBrowser, on a display of its own. It makes no requests by itself, and its XSLT cannot be turned off. */
export async function startWebKit(programs) {
  const screen = programs.start(findProgram('XVFB', 'Xvfb'), ['-displayfd', '1', '-nolisten', 'tcp']);
  const [display] = await once(screen.stdout, 'data');
  const port = await freePort();
  programs.start(findProgram('WEBKIT_DRIVER', 'WebKitWebDriver'), ['--host=127.0.0.1', `--port=${port}`], {
    DISPLAY: `:${String(display).trim()}`,
    NO_AT_BRIDGE: '1',
    GIO_USE_PROXY_RESOLVER: 'dummy',
    GSETTINGS_BACKEND: 'memory',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  });
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await programs.whenReady(() => send('GET', 'status'));
  const { sessionId } = await send('POST', 'session', {
    capabilities: { alwaysMatch: { timeouts: { script: 50_000 } } },
  });
  return {
    goto: (url) => send('POST', `session/${sessionId}/url`, { url }),
    execute: (script, args) => send('POST', `session/${sessionId}/execute/sync`, { script, args }),
    close: () => send('DELETE', `session/${sessionId}`),
  };
}

/** The driver cannot choose a port and say which. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
