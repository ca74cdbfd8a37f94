import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { findProgram } from './programs.mjs';

const OFF =
  `dom.xslt.enabled app.update.enabled app.normandy.enabled browser.region.update.enabled browser.search.update
  browser.newtabpage.enabled browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled
  browser.safebrowsing.downloads.enabled datareporting.healthreport.uploadEnabled datareporting.usage.uploadEnabled
  datareporting.policy.dataSubmissionEnabled dom.push.connection.enabled extensions.update.enabled
  extensions.blocklist.enabled extensions.getAddons.cache.enabled extensions.systemAddon.update.enabled
  media.gmp-manager.updateEnabled network.captive-portal-service.enabled network.connectivity-service.enabled
  toolkit.telemetry.enabled toolkit.telemetry.unified`.split(/\s+/);

const PREFERENCES = {
  ...Object.fromEntries(OFF.map((name) => [name, false])),
  'marionette.port': 0,
  // No name is looked up, so only addresses can be reached, and the tests use 127.0.0.1.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
};

/** A headless Firefox without its own XSLT. Debian has no geckodriver, so this speaks to its own WebDriver server. */
export async function startFirefox(programs) {
  const { home } = programs;
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(home, 'user.js'), lines.join(''));
  const args = ['--headless', '--marionette', '--no-remote', '--profile', home];
  programs.start(findProgram('FIREFOX', 'firefox-esr', 'firefox'), args, { MOZ_CRASHREPORTER_DISABLE: '1' });
  const send = await programs.whenReady(async () => {
    const socket = connect(Number(readFileSync(join(home, 'MarionetteActivePort'), 'utf8')), '127.0.0.1');
    await once(socket, 'connect');
    return marionette(socket);
  });
  await send('WebDriver:NewSession', { timeouts: { script: 50_000 } });
  return {
    goto: (url) => send('WebDriver:Navigate', { url }),
    execute: async (script, args) => (await send('WebDriver:ExecuteScript', { script, args })).value,
    close: () => send('Marionette:Quit', {}),
  };
}

/** Each message is its length in bytes, a colon and JSON. The first is a greeting. */
function marionette(socket) {
  const answers = new Map();
  let received = Buffer.alloc(0);
  socket.on('data', (bytes) => {
    received = Buffer.concat([received, bytes]);
    for (let start; (start = received.indexOf(':') + 1) > 0;) {
      const end = start + Number(received.toString('latin1', 0, start - 1));
      if (received.length < end) break;
      const { 1: id, 2: error, 3: result } = JSON.parse(received.toString('utf8', start, end));
      received = received.subarray(end);
      answers.get(id)?.(error, result);
    }
  });
  for (const event of ['error', 'close']) {
    socket.on(event, () => answers.forEach((answer) => answer({ message: 'Firefox has gone' })));
  }
  return (command, parameters) =>
    new Promise((resolve, reject) => {
      const id = answers.size + 1;
      answers.set(id, (error, result) => (error ? reject(new Error(error.message)) : resolve(result)));
      const message = JSON.stringify([0, id, command, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
    });
}
