/** One place to stamp. Offsets count UTF-16 units. */
export interface Target {
  /** Where its `<` is. */
  start: number;
  tag?: string;
  component?: string;
  /** The texts to insert, by offset. None holds a line break, so every line keeps its number. */
  insert(stamp: string): [offset: number, text: string][];
  /** Code that the file must end with, once. */
  helper?: string;
}

export interface SourceFile {
  path: string;
  code: string;
  root: string;
  dev: boolean;
}

/** Gives no targets for a file that does not parse: the framework's own error will say more than ours could. */
export type Finder = (file: SourceFile) => Target[];

export function attributeAt(offset: number, name: string): Target["insert"] {
  return (stamp) => [[offset, ` ${name}="${stamp}"`]];
}
