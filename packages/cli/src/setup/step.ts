/** One part of the set-up, as it stands in the project. */
export interface Step {
  id: string;
  title: string;
  /** Relative to the project. */
  file?: string;
  isDone: boolean;
  /** What a person would write or run. */
  instructions: string;
  /** The whole new text of `file`, if the edit can be made safely. */
  content?: string;
}
