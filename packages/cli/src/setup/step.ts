/** One part of the set-up, as it stands in the project. */
export interface Step {
  id: string;
  title: string;
  /** Relative to the project. */
  file?: string;
  isDone: boolean;
  /** What a person would write or run. */
  instructions: string;
  /** The whole of `file` with the step made, if that can be done safely. */
  content?: string;
}
