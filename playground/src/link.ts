import { isProject, type Project } from './project.js';

/** Bytes. A short link can inflate to far more than a page can hold. */
const MAX_SIZE = 20_000_000;

/** JSON, deflated, in the URL-safe form of base 64. */
export async function encodeProject(project: Project): Promise<string> {
  const deflated = new Blob([JSON.stringify(project)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Gives undefined for a link that is cut short, altered or too large. */
export async function decodeProject(encoded: string): Promise<Project | undefined> {
  try {
    const bytes = Uint8Array.from(atob(encoded.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
    const value: unknown = await new Response(inflated.pipeThrough(bounded())).json();
    return isProject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function bounded(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_SIZE) controller.error();
      else controller.enqueue(chunk);
    },
  });
}
