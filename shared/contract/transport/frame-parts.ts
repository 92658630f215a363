// Electron copies a message several times on its way to the page. Small copies reuse memory, and a
// frame of many megabytes arrives much sooner in parts.
const PART_BYTES = 60_000;

export type PartReceiver = (part: Uint8Array, frameLength: number) => void;

export function sendInParts(frame: Uint8Array, send: PartReceiver): void {
  for (let at = 0; at < frame.length; at += PART_BYTES) send(frame.slice(at, at + PART_BYTES), frame.length);
}

export function joiningParts(receive: (frame: Uint8Array) => void): PartReceiver {
  let frame: Uint8Array | undefined;
  let filled = 0;
  return (part, frameLength) => {
    if (part.length === frameLength) return receive(part);
    const growing = (frame ??= new Uint8Array(frameLength));
    growing.set(part, filled);
    if ((filled += part.length) < frameLength) return;
    [frame, filled] = [undefined, 0];
    receive(growing);
  };
}
