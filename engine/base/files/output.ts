/** A file that is being written under a temporary name. */
export interface Draft {
  path: string;
  /** The name that the user gave. */
  name: string;
}

/** Where bytes go. Await each write; its buffer may be reused afterwards. */
export interface Output {
  /** True when nothing shows before `commit`, so that `discard` takes everything back. */
  readonly isAtomic: boolean;
  /** Present when another process can add to the output, with `joinDraft`. */
  readonly draft?: Draft;
  write(data: Uint8Array | string): Promise<void>;
  commit(): Promise<void>;
  /** Never fails. */
  discard(): Promise<void>;
}
