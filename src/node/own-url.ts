/** That of the bundle which a program imported, and not that of a part which the bundle has loaded. */
export function ownUrl(): string {
  return import.meta.url;
}
