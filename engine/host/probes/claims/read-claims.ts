import { toErrorData } from '../../../../shared/base/errors';
import type { FunctionAnswer, InfoAnswer } from '../../../../shared/contract/inspect/claims';
import type { ConnectionHandle } from '../../odbc/handles/connection';
import { allocate } from '../../odbc/handles/memory';
import { functionCodes } from './function-codes';
import { infoTypes, spellOut } from './info-types';

export function readInfo(connection: ConnectionHandle): InfoAnswer[] {
  return infoTypes.map(({ name, code, group, values }) => {
    const unanswered = { name, code, group, kind: values.kind, value: null, constants: [], diagnostics: [] };
    try {
      if (values.kind === 'text') return { ...unanswered, value: connection.infoText(code)! };
      const value = connection.infoNumber(code, values.bits === 16 ? 2 : 4)!;
      return { ...unanswered, value, constants: spellOut(values, value) };
    } catch (error) {
      return { ...unanswered, diagnostics: toErrorData(error).diagnostics };
    }
  });
}

export function readFunctions(connection: ConnectionHandle): FunctionAnswer[] {
  return Object.entries(functionCodes).map(([name, code]) => {
    const answer = allocate(8);
    const isAnswered = connection.attempt('SQLGetFunctions', code, answer);
    return { name, supported: isAnswered ? answer.readUInt16LE() !== 0 : null };
  });
}
