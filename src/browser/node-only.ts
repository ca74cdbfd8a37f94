import { wrongCall } from '../base/failures.js';

/** Only for Node. It is exported everywhere, so that code that is shared with a server can be bundled. */
export function createPool(..._arguments: unknown[]): never {
  throw wrongCall(
    'createPool needs the worker threads of Node, and this is the build for browsers and edge workers',
    'use compile or compileAsync here, in a Web Worker if the page must not wait',
  );
}
