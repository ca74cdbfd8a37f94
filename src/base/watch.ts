let watch: (() => void) | undefined;

/** Lets a host look at a run from time to time, and end it by throwing. A pool bounds memory so. */
export function useHostWatch(look: (() => void) | undefined): void {
  watch = look;
}

export function isWatched(): boolean {
  return watch !== undefined;
}

export function letHostLook(): void {
  watch?.();
}
