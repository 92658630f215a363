import { type ReactNode, useEffect, useRef } from 'react';
import type { RunAnswer } from '../../../shared/contract/run';
import { Banner, Button, showError } from '../../kit/ui';
import { editorOf } from '../../shell/editor';
import { answer } from '../running/run';

export function FailureQuestion({ documentId, line }: { documentId: string; line: number }): ReactNode {
  const cancelButton = useRef<HTMLButtonElement>(null);
  // The harmless answer takes the focus, and only from this document: the user may be typing.
  useEffect(() => {
    const button = cancelButton.current!;
    if (button.closest('.document')?.contains(document.activeElement)) button.focus();
  }, [line]);
  const give = (given: RunAnswer) => (): void => {
    editorOf(documentId).focus();
    answer(documentId, given).catch(showError);
  };
  return (
    <div className="failure-question">
      <Banner
        tone="danger"
        actions={
          <div className="row">
            <Button onClick={give('continue')}>Continue</Button>
            <Button onClick={give('continue-all')}>Continue all</Button>
            <Button ref={cancelButton} kind="primary" onClick={give('cancel')}>
              Cancel the rest
            </Button>
          </div>
        }
      >
        The statement in line {line} failed.
      </Banner>
    </div>
  );
}
