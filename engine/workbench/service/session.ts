import { z } from 'zod';
import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { contract, type FeatureName } from '../../../shared/contract/services';
import type { FeatureContract } from '../../../shared/contract/services/define';
import { decodeFrame, encodeFrame } from '../../../shared/contract/transport/frames';
import type { ClientMessage, ServiceMessage } from '../../../shared/contract/transport/messages';
import { TextEcho } from '../../../shared/contract/transport/text-echo';
import { settingsFolder } from '../../base/settings/folder';
import { SettingsStore } from '../../base/settings/store';
import type { Job, ServiceContext } from './context';
import { serviceFactories } from './index';
import type { Platform } from './platform';

const clientMessage: z.ZodType<ClientMessage> = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('call'),
    id: z.int(),
    feature: z.string(),
    method: z.string(),
    input: z.unknown().optional(),
    latestText: z.int().optional(),
  }),
  z.object({ type: z.literal('stop'), id: z.int() }),
]);

type Call = Extract<ClientMessage, { type: 'call' }>;
type AnyHandler = (input: unknown, job: Job<unknown>) => unknown;
interface AnyService {
  handlers: Record<string, AnyHandler>;
  dispose?(): void | Promise<void>;
}

function featureOf(create: unknown): FeatureName {
  return (Object.keys(serviceFactories) as FeatureName[]).find((name) => serviceFactories[name] === create)!;
}

function parseMessage(frame: Uint8Array, echoes: TextEcho): ClientMessage | undefined {
  try {
    return clientMessage.parse(decodeFrame(frame, { echoes }));
  } catch {
    return undefined;
  }
}

function validatedInput({ feature, method, input }: Call): unknown {
  const { methods }: Pick<FeatureContract, 'methods'> = Object.hasOwn(contract, feature)
    ? contract[feature as FeatureName]
    : { methods: {} };
  if (!Object.hasOwn(methods, method)) {
    throw new WorkbenchError('internal', `The service has no call ${feature}.${method}.`);
  }
  const parsed = methods[method]!.schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw new WorkbenchError('data', `${feature}.${method} was refused:\n${z.prettifyError(parsed.error)}`);
}

/** The services of one window or browser tab. What they hold, connections included, ends with it. */
export class ServiceSession {
  private readonly services = new Map<FeatureName, AnyService>();
  private readonly jobs = new Map<number, { stop: AbortController; finished: Promise<void> }>();
  private readonly longTexts = new TextEcho();
  private disposal: Promise<void> | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly sendFrame: (frame: Uint8Array) => void,
    private readonly folder: string = settingsFolder(),
  ) {}

  /** A frame that is not a message has no id to answer to, and is dropped. */
  receive(frame: Uint8Array): void {
    const message = this.disposal ? undefined : parseMessage(frame, this.longTexts);
    if (message?.type === 'stop') this.jobs.get(message.id)?.stop.abort();
    if (message?.type !== 'call') return;
    this.longTexts.forgetBefore(message.latestText ?? 0);
    const stop = new AbortController();
    const finished = this.answer(message, stop.signal).finally(() => this.jobs.delete(message.id));
    this.jobs.set(message.id, { stop, finished });
  }

  contextFor<F extends FeatureName>(feature: F): ServiceContext<F> {
    const notice = (message: string): void => this.contextFor('app').emit('notice', message);
    return {
      platform: this.platform,
      settingsFolder: this.folder,
      emit: (name, payload) => this.send({ type: 'event', feature, name, payload }),
      use: (create) => this.serviceOf(featureOf(create)) as ReturnType<typeof create>,
      notice,
      openStore: (definition) => new SettingsStore(definition, { folder: this.folder, report: notice }),
    };
  }

  /** Stops the jobs, disposes of the services, and waits until both have cleaned up. */
  dispose(): Promise<void> {
    this.disposal ??= (async () => {
      const jobs = [...this.jobs.values()];
      for (const job of jobs) job.stop.abort();
      // Side by side, because a job stuck in a driver ends only when its connection does.
      const disposeAll = (): Promise<unknown> => {
        const undisposed = [...this.services.values()].filter((service) => !disposed.has(service));
        for (const service of undisposed) disposed.add(service);
        return Promise.allSettled(undisposed.map(async (service) => service.dispose?.()));
      };
      const disposed = new Set<AnyService>();
      await Promise.all([disposeAll(), ...jobs.map((job) => job.finished)]);
      // A job may have made a service on its way out.
      await disposeAll();
    })();
    return this.disposal;
  }

  private serviceOf(feature: FeatureName): AnyService {
    const create = serviceFactories[feature] as unknown as (context: unknown) => AnyService;
    const service = this.services.get(feature) ?? create(this.contextFor(feature));
    this.services.set(feature, service);
    return service;
  }

  private async answer(call: Call, signal: AbortSignal): Promise<void> {
    const { id } = call;
    try {
      const input = validatedInput(call);
      const progress = (value: unknown): void => this.send({ type: 'progress', id, value });
      const { handlers } = this.serviceOf(call.feature as FeatureName);
      this.send({ type: 'result', id, value: await handlers[call.method]!(input, { signal, progress }) });
    } catch (error) {
      this.send({ type: 'error', id, error: toErrorData(error) });
    }
  }

  private send(message: ServiceMessage): void {
    if (!this.disposal) this.sendFrame(encodeFrame(message, { notes: this.longTexts }));
  }
}
