/** One thing wrong with an input. `path` is the key at fault, such as `radio.powerW` or `users[3].lat`. */
export interface InputProblem {
  path: string;
  message: string;
}

/** The input cannot be used. The message names the place and the cure. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** The keys at fault, where the input has keys. */
  readonly problems: InputProblem[];

  constructor(message: string, problems: InputProblem[] = []) {
    super(message);
    this.problems = problems;
  }
}

const MOST_PROBLEMS_SHOWN = 10;

/** `count` is how many problems there are, where only the first are given. */
export function inputError(problems: InputProblem[], count = problems.length): InputError {
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map((p) => (p.path ? `${p.path}: ${p.message}` : p.message));
  if (count > lines.length) lines.push(`and ${count - lines.length} more`);
  return new InputError(lines.join("\n"), problems);
}

/** Runs `read`, and puts the file's name in front of any input error. */
export function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`, error.problems) : error;
  }
}
