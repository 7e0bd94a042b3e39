import which from 'which';

/**
 * Reports a missing program and gives null, so that its suite is skipped.
 * Under CI on Linux, where .ci/run installs them all, that is a failure.
 */
export function missing(program: string, howToGet: string): null {
  const message = `${program} is missing. To get it: ${howToGet}`;
  if (process.env.CI === 'true' && process.platform === 'linux') throw new Error(message);
  process.stderr.write(`Skipping the tests that need ${program}. To get it: ${howToGet}\n`);
  return null;
}

/** The path of a program, or of the first one found among its other names; null skips the suite. */
export function needs(program: string, howToGet: string, otherNames: string[] = []): string | null {
  const paths = [program, ...otherNames].map((name) => which.sync(name, { nothrow: true }));
  return paths.find((path) => path !== null) ?? missing(program, howToGet);
}
