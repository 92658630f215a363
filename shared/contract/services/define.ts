import type { z } from 'zod';

/** A call from the interface. Its arguments are validated; `types` exists only for the compiler. */
export interface Method<Schema extends z.ZodType = z.ZodType, Result = unknown, Progress = unknown> {
  schema: Schema;
  types?: { result: Result; progress: Progress };
}

interface ServiceEvent<Payload = unknown> {
  types?: { payload: Payload };
}

export interface FeatureContract {
  methods: Record<string, Method>;
  events: Record<string, ServiceEvent>;
}

/** `method(z.object({ … })).returns<Result>()`; a long job also names its progress: `returns<Result, Progress>()`. */
export function method<Schema extends z.ZodType>(
  schema: Schema,
): { returns<Result = void, Progress = never>(): Method<Schema, NoInfer<Result>, NoInfer<Progress>> } {
  return { returns: () => ({ schema }) };
}

export function event<Payload = void>(): ServiceEvent<Payload> {
  return {};
}

export type InputOf<M> = M extends Method<infer Schema> ? z.input<Schema> : never;
export type ArgumentsOf<M> = M extends Method<infer Schema> ? z.output<Schema> : never;
export type ResultOf<M> = M extends Method<z.ZodType, infer Result> ? Result : never;
export type ProgressOf<M> = M extends Method<z.ZodType, unknown, infer Progress> ? Progress : never;
export type PayloadOf<E> = E extends ServiceEvent<infer Payload> ? Payload : never;
