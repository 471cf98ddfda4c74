import type { Base64 } from "./bindings";

export function bytesOf(base64: Base64): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }

  return bytes;
}
