export function toDataUrl(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result)),
      onerror: reject,
    });
    reader.readAsDataURL(file);
  });
}

export async function toBase64(file: Blob): Promise<string> {
  return (await toDataUrl(file)).split(";base64,")[1] ?? "";
}
