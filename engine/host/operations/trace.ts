import { returnCodeName, ReturnCode } from '../../../shared/base/diagnostics';
import type { CallOutcome } from '../../../shared/contract/trace/traced-call';
import { observePackageCalls, type PackageObserver } from '../../base/wire/node-odbc-calls';
import { CALL_RETURNED, CALL_STARTED, type CallStarted } from '../../base/wire/trace-events';
import type { HostContext } from '../context';
import { type CallWrapper, wrapCalls } from '../odbc/api';
import { succeeded } from '../odbc/handles/handle';
import { CallText, forgetHandles } from '../trace/call-text';
import { quoteConnectionString, quoteMessage, quoteStatement, quoteText } from '../trace/traced-text';

function announce({ emit }: HostContext, name: string, args: string): void {
  emit(CALL_STARTED, { time: Date.now(), function: name, arguments: args } satisfies CallStarted);
}

function kindOf(code: number): CallOutcome['kind'] {
  if (code < 0) return 'error';
  return code === ReturnCode.SUCCESS_WITH_INFO ? 'warning' : 'success';
}

function tracingWrapper(context: HostContext): CallWrapper {
  return (name, native) =>
    (...args) => {
      const text = new CallText(name, args);
      announce(context, name, text.inputs());
      const started = performance.now();
      const code = native(...args);
      const milliseconds = performance.now() - started;
      const outputs = succeeded(code) ? text.outputs() : '';
      const outcome: CallOutcome = {
        kind: kindOf(code),
        result: returnCodeName(code),
        outputs,
        milliseconds,
      };
      context.emit(CALL_RETURNED, outcome);
      return code;
    };
}

function packageObserver(context: HostContext): PackageObserver {
  return (method, args) => {
    const isStatement = method === 'connection.query' || method === 'statement.prepare';
    const quote =
      method === 'odbc.connect' ? quoteConnectionString : isStatement ? quoteStatement : quoteText;
    announce(context, method, args.map((arg) => (typeof arg === 'string' ? quote(arg) : 'null')).join(', '));
    const started = performance.now();
    return (failure) => {
      const records = failure?.diagnostics.flatMap((call) => call.records) ?? [];
      const outcome: CallOutcome = {
        kind: failure ? 'error' : 'success',
        result: failure ? 'rejected' : 'resolved',
        outputs: records
          .map(
            ({ sqlState, nativeCode, message }) => `[${sqlState}] (${nativeCode}) ${quoteMessage(message)}`,
          )
          .join(', '),
        milliseconds: performance.now() - started,
      };
      context.emit(CALL_RETURNED, outcome);
    };
  };
}

export const operations = {
  start(context: HostContext): void {
    wrapCalls(tracingWrapper(context));
    observePackageCalls(packageObserver(context));
  },
  stop(_context: HostContext): void {
    wrapCalls();
    observePackageCalls(undefined);
    forgetHandles();
  },
};
