import { Lightbulb } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import type { OutputLine } from '../../../../shared/contract/run';
import { nearestName } from '../../../../shared/schema/completion/explain-name';
import { placesOfFailure } from '../../../document/running/editor-marks';
import { useRequest } from '../../../kit/service/use-request';
import { Button } from '../../../kit/ui/Button';
import { toast } from '../../../kit/ui/toasts';
import { editorOf, modelOf, rangeOf } from '../../../shell/editor/editors';
import { completionCatalog, textAround } from './surroundings';

/** Under a failed statement: the name or keyword that was probably meant. */
export function NearestName({ documentId, line }: { documentId: string; line: OutputLine }): ReactNode {
  const { value, isPending } = useRequest(
    useCallback(async () => {
      const places = placesOfFailure(documentId, line);
      const catalog = places?.missing && (await completionCatalog(documentId));
      if (!catalog) return undefined;
      const { start, end } = places.ranges[0]!;
      const { text, from } = textAround(modelOf(documentId), end);
      return nearestName(text, { start: start - from, end: end - from }, places.missing!, catalog);
    }, [documentId, line]),
  );
  if (!value || isPending) return null;
  const replace = (): void => {
    const places = placesOfFailure(documentId, line);
    if (!places) return toast('The text has changed since it was run.');
    const [editor, model] = [editorOf(documentId), modelOf(documentId)];
    editor.pushUndoStop();
    editor.executeEdits(
      'mend',
      places.ranges.map(({ start, end }) => ({ range: rangeOf(model, start, end), text: value })),
    );
    editor.pushUndoStop();
    editor.focus();
  };
  return (
    <div className="row">
      <p className="advice">
        <Lightbulb aria-hidden />
        <span>
          Did you mean <code>{value}</code>?
        </span>
      </p>
      <Button onClick={replace}>Use {value}</Button>
    </div>
  );
}
