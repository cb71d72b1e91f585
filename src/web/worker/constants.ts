/** The name of the editor's text in diagnostics and explanations. */
export const PROGRAM_FILE = "program.lp";

/** For each worker that solves. The page has two, and must not be too much for a phone. */
export const MEMORY_LIMIT_MEGABYTES = 256;
