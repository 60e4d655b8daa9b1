/**
 * Settings for property tests.
 * @module
 */
const runs = Number(process.env.FUZZ_RUNS);

/** For `fc.assert`: quick and seeded, or long and different each time under FUZZ_RUNS. A failure prints its seed. */
export const PROPERTY = runs ? { numRuns: runs } : { numRuns: 300, seed: 1 };
