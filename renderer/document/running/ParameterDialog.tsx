import { type ReactNode, useState } from 'react';
import type { RunAnswer, RunQuestion, TypedParameter } from '../../../shared/contract/run';
import type { DialectName } from '../../../shared/dialects';
import { findMarks } from '../../../shared/sql/scanner';
import { Button, Dialog, Select, showDialog, TextInput } from '../../kit/ui';

type Question = Extract<RunQuestion, { kind: 'parameters' }>;

const CONTEXT_LENGTH = 28;
const MAX_REMEMBERED = 50;

const kinds = [
  { value: 'text', label: 'Text' },
  { value: 'integer', label: 'Integer', pattern: '\\s*[+\\-]?\\d+\\s*', example: '42' },
  {
    value: 'decimal',
    label: 'Decimal',
    pattern: '\\s*[+\\-]?(\\d+\\.?\\d*|\\.\\d+)\\s*',
    example: '1234.50',
  },
  { value: 'date', label: 'Date', pattern: '\\s*\\d{4}-\\d\\d-\\d\\d\\s*', example: 'YYYY-MM-DD' },
  {
    value: 'timestamp',
    label: 'Timestamp',
    pattern: '\\s*\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?\\s*',
    example: 'YYYY-MM-DD hh:mm:ss',
  },
  { value: 'null', label: 'NULL' },
] satisfies { value: TypedParameter['kind']; label: string; pattern?: string; example?: string }[];

/** By statement, and only in memory: a value may be a password. */
const lastValues = new Map<string, TypedParameter[]>();

interface ParameterDialogProps {
  question: Question;
  dialect: DialectName;
  onClose(answer?: RunAnswer): void;
}

function ParameterDialog({
  question: { sql, marks, span },
  dialect,
  onClose,
}: ParameterDialogProps): ReactNode {
  const [values, setValues] = useState(() =>
    marks.map((_, index): TypedParameter => lastValues.get(sql)?.[index] ?? { kind: 'text', value: '' }),
  );
  const [offsets] = useState(() => findMarks(sql, dialect));
  const change = (index: number, changed: Partial<TypedParameter>): void =>
    setValues(values.with(index, { ...values[index]!, ...changed }));
  const submit = (): void => {
    if (lastValues.size >= MAX_REMEMBERED) lastValues.delete(lastValues.keys().next().value!);
    lastValues.set(sql, values);
    onClose(values);
  };
  return (
    <Dialog
      title={`Values for the ? marks in line ${span.line}`}
      onClose={onClose}
      onSubmit={submit}
      footer={
        <>
          <Button title="For a ? that is an operator" onClick={() => onClose('continue')}>
            Run without values
          </Button>
          <span className="grow" />
          <Button onClick={() => onClose()}>Cancel</Button>
          <Button kind="primary" type="submit">
            Run
          </Button>
        </>
      }
    >
      {marks.map((mark, index) => {
        const { kind, value } = values[index]!;
        const { pattern, example } = kinds.find((other) => other.value === kind) as {
          pattern?: string;
          example?: string;
        };
        const offset = offsets[mark - 1] ?? 0;
        return (
          <div key={mark} className="row">
            <code className="parameter-context truncate">
              {offset > CONTEXT_LENGTH && '…'}
              {sql.slice(Math.max(0, offset - CONTEXT_LENGTH), offset)}
              <strong>?</strong>
            </code>
            <TextInput
              className="grow"
              aria-label={`Value ${mark}`}
              autoFocus={index === 0}
              disabled={kind === 'null'}
              required={pattern !== undefined}
              pattern={pattern}
              placeholder={example}
              title={example}
              value={value}
              onFocus={(event) => event.target.select()}
              onChange={(typed) => change(index, { value: typed })}
            />
            <Select
              aria-label={`Type ${mark}`}
              value={kind}
              options={kinds}
              onChange={(chosen) => change(index, { kind: chosen })}
            />
          </div>
        );
      })}
    </Dialog>
  );
}

/** Undefined if the user cancels, or `signal` fires. */
export function askForParameters(
  question: Question,
  dialect: DialectName,
  signal: AbortSignal,
): Promise<RunAnswer | undefined> {
  return showDialog<RunAnswer>(
    (close) => <ParameterDialog question={question} dialect={dialect} onClose={close} />,
    signal,
  );
}
