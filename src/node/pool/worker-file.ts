import { wrongCall } from '../../base/failures.js';
import { ownUrl } from '../own-url.js';

const NAME = 'pool-worker.cjs';

/** It lies beside the library. If that has been bundled into an application, the installed package still has it. */
export function workerFile(): string {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const { createRequire } = process.getBuiltinModule('node:module');
  const { dirname, join } = process.getBuiltinModule('node:path');
  const { fileURLToPath } = process.getBuiltinModule('node:url');
  const installed = (from: string): string =>
    join(dirname(createRequire(from).resolve('jute-xslt/package.json')), 'dist', NAME);
  const places = [
    () => join(dirname(fileURLToPath(ownUrl())), NAME),
    () => installed(ownUrl()),
    () => join(dirname(process.argv[1]), NAME),
    () => installed(process.argv[1]),
    () => installed(join(process.cwd(), NAME)),
  ];
  for (const place of places) {
    try {
      if (existsSync(place())) return place();
    } catch {
      // A bundle may have no URL, and a program no file.
    }
  }
  throw wrongCall(
    `a pool needs the file ${NAME}, which cannot be found`,
    'leave jute-xslt out of the bundle, or copy the file and the folder libraries from its folder dist to lie beside the bundle',
  );
}
