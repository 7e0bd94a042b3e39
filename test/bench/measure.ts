export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(numbers: number[], share: number): number {
  return numbers.toSorted((a, b) => a - b)[Math.max(Math.ceil(numbers.length * share) - 1, 0)] ?? NaN;
}

export const median = (numbers: number[]) => percentile(numbers, 0.5);

export const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;

interface Figure {
  work: string;
  measured: string;
  beside?: string;
  result?: string;
  target?: string;
  met?: boolean;
}

export function report({ work, measured, beside, result, target, met }: Figure): void {
  const verdict = target && `target ${target}${met === undefined ? '' : met ? ': met' : ': MISSED'}`;
  console.log(
    [`${work}: ${measured}`, beside && `beside ${beside}`, result, verdict].filter(Boolean).join(' | '),
  );
}
