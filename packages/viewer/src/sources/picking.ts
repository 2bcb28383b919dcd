const MAX_FILES = 100_000;

/** What a person dropped or chose, by path. */
export type Picked = [path: string, file: File][];

type OnPick = (files: Promise<Picked>) => void;

export function chooseFiles(kind: "file" | "folder", onPick: OnPick): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    webkitdirectory: kind === "folder",
  });
  input.addEventListener("change", () => onPick(Promise.resolve(chosenFiles(input.files!))));
  input.click();
}

/** Takes files that are dropped anywhere on the page. Returns its stop function. */
export function watchDrops(onPick: OnPick): () => void {
  const watching = new AbortController();
  const listen = (type: "dragover" | "dragleave" | "drop", listener: (event: DragEvent) => void): void =>
    addEventListener(type, listener, { signal: watching.signal });
  const { classList } = document.body;

  listen("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dropping");
  });
  listen("dragleave", () => classList.remove("dropping"));
  listen("drop", (event) => {
    classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onPick(droppedFiles(event.dataTransfer));
  });
  return () => watching.abort();
}

function chosenFiles(files: FileList): Picked {
  return [...files].map((file) => [file.webkitRelativePath || file.name, file]);
}

/** Must be called during the drop, after which its items are gone. */
async function droppedFiles({ items, files }: DataTransfer): Promise<Picked> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles(files);
  const picked: Picked = [];
  // The list grows as folders are read.
  for (const entry of entries) {
    if (entries.length > MAX_FILES) throw new Error("That folder holds too many files to be a session.");
    if (entry.isDirectory) entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
    else picked.push([entry.fullPath.slice(1), await fileOf(entry as FileSystemFileEntry)]);
  }
  return picked;
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, () =>
        reject(new Error("This browser cannot read a dropped folder here. Choose it instead.")),
      ),
    );
    if (!batch.length) return children;
    children.push(...batch);
  }
}
