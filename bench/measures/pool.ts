import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import type { Pool, XPathError } from '../../src/node/index.js';
import { stylesheet } from '../generate.js';
import type { Jute } from '../growth/shape.js';
import { figure, printFault, printHeading, printRow } from '../report.js';
import { ROOT } from '../setup.js';

const REQUESTS = 2000;
const CLIENTS = 8;
const LINES = 4000;
const LIMITS = { time: 2000, memory: 100e6 };

const SHEET = stylesheet(
  '3.0',
  `<xsl:output method="text"/>
  <xsl:template match="order">
    <xsl:for-each-group select="line" group-by="@group">
      <xsl:sort select="number(current-grouping-key())"/>
      <xsl:value-of select="../@id || ':' || sum(current-group() ! (@count * string-length(replace(., '[^a-z]', '')))) || ' '"/>
    </xsl:for-each-group>
  </xsl:template>
  <xsl:template match="endless">
    <xsl:value-of select="some $i in 1 to 2000000000, $j in 1 to 2000000000 satisfies $i + $j lt count(*)"/>
  </xsl:template>
  <xsl:template match="greedy">
    <xsl:variable name="tree"><xsl:for-each select="1 to 100000000"><a><b/><c/><d/></a></xsl:for-each></xsl:variable>
    <xsl:value-of select="count($tree/a[last()]/preceding-sibling::*)"/>
  </xsl:template>`,
);

/** What is sent, and what the answer must start with. */
type Exchange = readonly [body: string, answer: string];

const ORDER = Array.from({ length: LINES }, (_, i) => `<line group="${i % 4}" count="${i % 4}">item ${i}</line>`).join(
  '',
);

const BAD: readonly Exchange[] = [
  ['<endless/>', 'JUTE0001 the running time'],
  ['<greedy/>', 'JUTE0001 the memory'],
  ['<order><line></order>', 'FODC0002'],
];

function good(id: number): Exchange {
  return [`<order id="${id}">${ORDER}</order>`, [0, 1, 2, 3].map((count) => `${id}:${count * LINES} `).join('')];
}

function mixed(id: number): Exchange {
  return id % 20 === 19 ? BAD[Math.floor(id / 20) % BAD.length] : good(id);
}

/** A server on loopback that transforms uploads through a pool, with its clients in the same process. */
export async function measurePool(): Promise<void> {
  const { createPool } = (await import(pathToFileURL(join(ROOT, 'dist/index.js')).href)) as Jute;
  printHeading(
    `A pool under load: ${REQUESTS} uploads from ${CLIENTS} clients, and the megabytes resident in each quarter`,
  );
  printRow(['uploads', 'workers', 'per second', 'wrong', 'stall, ms', 'MB, 1st', '2nd', '3rd', '4th']);
  const rates: number[] = [];
  for (const [name, workers, exchange] of [
    ['all good', 1, good],
    ['all good', 2, good],
    ['one in 20 bad', 2, mixed],
  ] as const) {
    const pool = createPool(SHEET, { workers, limits: LIMITS });
    try {
      await load(pool, REQUESTS / 10, good);
      const { rate, wrong, stall, peaks } = await load(pool, REQUESTS, exchange);
      printRow([name, String(workers), figure(rate), String(wrong.length), figure(stall), ...peaks.map(figure)]);
      if (wrong.length > 0) printFault(wrong[0]);
      rates.push(rate);
    } finally {
      await pool.close();
    }
  }
  console.log(`\nTwo workers give ${figure(rates[1] / rates[0])} times the throughput of one.`);
}

interface Figures {
  readonly rate: number;
  readonly wrong: readonly string[];
  /** The longest delay of the event loop. */
  readonly stall: number;
  readonly peaks: readonly number[];
}

async function load(pool: Pool, count: number, exchange: (id: number) => Exchange): Promise<Figures> {
  const server = createServer((source, response) => {
    pool.transform({ source }).then(
      (result) => response.end(result.toBytes()),
      (error: XPathError) => response.writeHead(400).end(`${error.code} ${error.message}`),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const agent = new Agent({ keepAlive: true });
  const target = { host: '127.0.0.1', port: (server.address() as AddressInfo).port, method: 'POST', agent };
  const [wrong, peaks]: [string[], number[]] = [[], [0, 0, 0, 0]];
  let next = 0;
  const client = async (): Promise<void> => {
    for (let id; (id = next++) < count;) {
      const [body, expected] = exchange(id);
      const [response] = (await once(request(target).end(body), 'response')) as [IncomingMessage];
      const answer = await text(response);
      const isRight = response.statusCode === 200 ? answer === expected : answer.startsWith(expected);
      if (!isRight) wrong.push(`upload ${id} got "${answer}", and not "${expected}"`);
      const quarter = Math.floor((4 * id) / count);
      peaks[quarter] = Math.max(peaks[quarter], process.memoryUsage.rss() / 1e6);
    }
  };
  const delay = monitorEventLoopDelay({ resolution: 5 });
  delay.enable();
  const start = performance.now();
  try {
    await Promise.all(Array.from({ length: CLIENTS }, client));
    return { rate: (1000 * count) / (performance.now() - start), wrong, stall: delay.max / 1e6, peaks };
  } finally {
    delay.disable();
    agent.destroy();
    server.close();
  }
}
