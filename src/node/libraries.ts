import type * as Parse5 from 'parse5';

/** The dependencies that few runs need, by the name under which they are installed. */
interface Libraries {
  parse5: typeof Parse5;
}

/** Loads a library when it is first needed, so that other runs start without it. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const { createRequire } = process.getBuiltinModule('node:module');
  return createRequire(import.meta.url)(name) as Libraries[Name];
}
