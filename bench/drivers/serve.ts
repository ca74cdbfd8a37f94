import { readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { median } from '../statistics.js';

/** Goes from source bytes to serialized text. */
export interface Run {
  (bytes: Buffer): string;
  /** Parses the bytes, and gives the function that does the rest. */
  readonly parse?: (bytes: Buffer) => () => string;
}

export type Compile = (stylesheet: string, source: string, compatibility: string) => Run;

/** Answers the requests that bench/engines.ts describes. */
export async function serve(compile: Compile): Promise<void> {
  let run = (): string => '';
  let parse: (() => () => string) | undefined;
  for await (const line of createInterface({ input: process.stdin })) {
    const [verb, ...fields] = line.split('\t');
    try {
      if (verb === 'load') {
        const transform = compile(fields[0], fields[1], fields[3]);
        const bytes = readFileSync(fields[1]);
        run = () => transform(bytes);
        parse = transform.parse?.bind(undefined, bytes);
        writeFileSync(fields[2], run());
        console.log('ok');
      } else if (verb === 'parse') {
        if (parse === undefined) throw new Error('this program cannot run on a parsed source');
        run = parse();
        console.log('ok');
      } else console.log(`ok\t${time(run, Number(fields[0]))}`);
    } catch (error) {
      console.log(`error\t${String(error).replace(/\s+/g, ' ')}`);
    }
  }
}

function time(run: () => string, duration: number): number {
  const times: number[] = [];
  const deadline = performance.now() + duration;
  do {
    const start = performance.now();
    // Measuring it makes V8 join a string that is still in pieces, which belongs to the work.
    Buffer.byteLength(run());
    times.push(performance.now() - start);
  } while (performance.now() < deadline);
  return median(times);
}
