import { cancelledError, WorkbenchError } from '../../base/errors';
import type { EventsOf, FeatureName, MethodsOf } from '../services';
import type { InputOf, PayloadOf, ProgressOf, ResultOf } from '../services/define';
import { decodeFrame, encodeFrame } from './frames';
import type { ClientMessage, ServiceMessage, Transport } from './messages';
import { TextEcho } from './text-echo';

interface CallOptions<Progress> {
  /** Fires the handler's signal. The call still settles as the handler does, once it has cleaned up. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

type ServiceCalls = {
  [F in FeatureName]: {
    [M in keyof MethodsOf<F>]: (
      input: InputOf<MethodsOf<F>[M]>,
      options?: CallOptions<ProgressOf<MethodsOf<F>[M]>>,
    ) => Promise<ResultOf<MethodsOf<F>[M]>>;
  };
};

interface PendingCall extends CallOptions<unknown> {
  resolve(value: unknown): void;
  reject(error: WorkbenchError): void;
}

function objectOf<T>(member: (name: string) => unknown): T {
  return new Proxy({}, { get: (_, name) => member(String(name)) }) as T;
}

/** The interface's end of the contract. */
export class ServiceClient {
  readonly calls = objectOf<ServiceCalls>((feature) =>
    objectOf((method) => this.call.bind(this, feature, method)),
  );
  private readonly pending = new Map<number, PendingCall>();
  private readonly listeners = new Map<string, Set<(payload: never) => void>>();
  private readonly longTexts = new TextEcho();
  private lastId = 0;
  private closedWith: WorkbenchError | undefined;

  constructor(private readonly transport: Transport) {
    transport.listen((frame) => {
      const message = decodeFrame(frame, { notes: this.longTexts });
      this.longTexts.forgetBefore(this.longTexts.latest);
      this.receive(message as ServiceMessage);
    });
  }

  /** Returns the function that stops listening. */
  readonly on = <F extends FeatureName, E extends keyof EventsOf<F> & string>(
    feature: F,
    name: E,
    listener: (payload: PayloadOf<EventsOf<F>[E]>) => void,
  ): (() => void) => {
    const listeners = this.listeners.get(`${feature}.${name}`) ?? new Set();
    this.listeners.set(`${feature}.${name}`, listeners.add(listener));
    return () => void listeners.delete(listener);
  };

  /** The transport is gone: waiting and later calls fail with `reason`. */
  close(reason: WorkbenchError): void {
    this.closedWith = reason;
    for (const call of this.pending.values()) call.reject(reason);
  }

  private call(
    feature: string,
    method: string,
    input: unknown,
    { signal, onProgress }: CallOptions<unknown> = {},
  ): Promise<unknown> {
    if (this.closedWith) return Promise.reject(this.closedWith);
    if (signal?.aborted) return Promise.reject(cancelledError());
    const id = ++this.lastId;
    const stop = (): void => this.send({ type: 'stop', id });
    signal?.addEventListener('abort', stop);
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject, onProgress });
      this.send({ type: 'call', id, feature, method, input, latestText: this.longTexts.latest });
    }).finally(() => {
      this.pending.delete(id);
      signal?.removeEventListener('abort', stop);
    });
  }

  private send(message: ClientMessage): void {
    this.transport.send(encodeFrame(message, { echoes: this.longTexts }));
  }

  private receive(message: ServiceMessage): void {
    if (message.type === 'event') {
      const listeners = this.listeners.get(`${message.feature}.${message.name}`) ?? [];
      for (const listener of [...listeners]) listener(message.payload as never);
      return;
    }
    const call = this.pending.get(message.id);
    if (message.type === 'progress') call?.onProgress?.(message.value);
    else if (message.type === 'result') call?.resolve(message.value);
    else call?.reject(WorkbenchError.from(message.error));
  }
}
