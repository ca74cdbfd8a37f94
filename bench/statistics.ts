export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * The median of each contestant's measurements. They take turns, starting with a different one in each round,
 * because the speed of a machine drifts.
 */
export async function takeTurns(
  contestants: readonly (() => number | Promise<number>)[],
  rounds: number,
): Promise<number[]> {
  const samples = contestants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const index = (round + turn) % contestants.length;
      samples[index].push(await contestants[index]());
    }
  }
  return samples.map(median);
}
