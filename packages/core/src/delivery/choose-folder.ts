import { query, write } from "../journal/database";

interface Folder extends FileSystemDirectoryHandle {
  requestPermission?(options: { mode: "readwrite" }): Promise<PermissionState>;
}

interface Picker {
  showDirectoryPicker(options: { id: string; mode: "readwrite" }): Promise<Folder>;
}

/** The remembered folder, or a newly picked one. Undefined, which means a zip, if there is none to be had. */
export async function chooseFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  const remembered = await query<Folder | undefined>("settings", (store) => store.get("folder")).catch(
    () => undefined,
  );
  try {
    if (remembered) {
      const permission = (await remembered.requestPermission?.({ mode: "readwrite" })) ?? "granted";
      if (permission === "granted") return remembered;
      return void (await forgetFolder());
    }
    const picked = await (window as unknown as Picker).showDirectoryPicker({
      id: "showtell",
      mode: "readwrite",
    });
    await write((open) => open("settings").put(picked, "folder")).catch(() => {});
    return picked;
  } catch {
    // Cancelled, asked without a click, or asked from a cross-origin frame.
    return undefined;
  }
}

/** So that the next save asks again. */
export function forgetFolder(): Promise<void> {
  return write((open) => open("settings").delete("folder")).catch(() => {});
}
