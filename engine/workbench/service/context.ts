import type { EventsOf, FeatureName, MethodsOf } from '../../../shared/contract/services';
import type { ArgumentsOf, PayloadOf, ProgressOf, ResultOf } from '../../../shared/contract/services/define';
import type { SettingsStore, StoreDefinition } from '../../base/settings/store';
import type { Platform } from './platform';

export interface Job<Progress = never> {
  /** Fires on Stop, and when the window goes away. */
  signal: AbortSignal;
  /** Every report reaches the caller, in order and before the result. */
  progress(report: Progress): void;
}

type Handlers<F extends FeatureName> = {
  [M in keyof MethodsOf<F>]: (
    input: ArgumentsOf<MethodsOf<F>[M]>,
    job: Job<ProgressOf<MethodsOf<F>[M]>>,
  ) => ResultOf<MethodsOf<F>[M]> | Promise<ResultOf<MethodsOf<F>[M]>>;
};

/** One feature's side of the contract, for one window or browser tab. */
export interface Service<F extends FeatureName> {
  handlers: Handlers<F>;
  /** Called when the window goes away, after its jobs' signals have fired. */
  dispose?(): void | Promise<void>;
}

export interface ServiceContext<F extends FeatureName> {
  platform: Platform;
  settingsFolder: string;
  emit<E extends keyof EventsOf<F> & string>(name: E, payload: PayloadOf<EventsOf<F>[E]>): void;
  /** Another feature's service for the same window, made on first use. */
  use<Other>(create: (context: never) => Other): Other;
  /** Shows the user a message that stays until dismissed. */
  notice(message: string): void;
  /** A file in the settings folder, whose troubles are shown as notices. */
  openStore<T>(definition: StoreDefinition<T>): SettingsStore<T>;
}
