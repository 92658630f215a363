import {
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
} from 'react';
import type { PlanStep } from '../../../../shared/values/plan';
import { oneLine } from '../../../document/format';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { ErrorView } from '../../../kit/ui/ErrorView';
import { Toolbar } from '../../../kit/ui/Toolbar';
import { Badge, EmptyState, Spinner } from '../../../kit/ui/feedback';
import { SaveButton } from '../SaveButton';
import { useFirstFocus, useSubjects } from '../subjects';
import { planRows, PlanTree } from './PlanTree';

/** By request, so that coming back to the tab asks the database nothing. */
const plans = new WeakMap<object, PlanStep>();

function Plan({
  documentId,
  plan,
  picture,
}: {
  documentId: string;
  plan: PlanStep;
  picture: RefObject<SVGSVGElement | null>;
}): ReactNode {
  const id = useId();
  const rows = useMemo(() => planRows(plan), [plan]);
  const [active, setActive] = useState(() =>
    Math.max(
      0,
      rows.findIndex(({ step }) => step.warning),
    ),
  );
  const { step, parent } = rows[active]!;
  const press = (event: KeyboardEvent): void => {
    const inward = step.steps.length > 0 ? active + 1 : active;
    const to = {
      ArrowDown: active + 1,
      ArrowUp: active - 1,
      ArrowLeft: parent,
      ArrowRight: inward,
      Home: 0,
      End: rows.length - 1,
    }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (!rows[to]) return;
    setActive(to);
    document
      .querySelector(`[id="${id}${to}"] circle`)
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  };
  return (
    <div className="plan">
      <div
        ref={useFirstFocus(documentId)}
        className="plan-tree scroll grow"
        role="tree"
        aria-label="Plan"
        aria-activedescendant={`${id}${active}`}
        tabIndex={0}
        data-pane-focus
        onKeyDown={press}
      >
        <PlanTree id={id} rows={rows} active={active} picture={picture} onChoose={setActive} />
      </div>
      {rows.some((row) => row.step.details.length > 0) && (
        <section className="plan-details scroll" aria-label="About the step" tabIndex={0}>
          <h3>{step.title}</h3>
          <dl>
            {step.details.map(([name, value]) => (
              <div key={name}>
                <dt className="muted">{name}</dt>
                <dd className="mono">{value}</dd>
              </div>
            ))}
          </dl>
        </section>
      )}
    </div>
  );
}

export default function PlanPane({ documentId }: { documentId: string }): ReactNode {
  const explained = useSubjects(documentId).explained!;
  const picture = useRef<SVGSVGElement>(null);
  const { value, error, isPending } = useRequest(
    useCallback(
      async (signal) => {
        if (!plans.has(explained))
          plans.set(explained, await service.pictures.plan({ documentId, sql: explained.sql }, { signal }));
        return plans.get(explained)!;
      },
      [documentId, explained],
    ),
  );
  return (
    <div className="fill picture-pane">
      <Toolbar label="Plan">
        <span className="mono truncate grow" title={explained.sql}>
          {oneLine(explained.sql)}
        </span>
        <Badge>Estimated, not run</Badge>
        <SaveButton name="plan" picture={picture} disabled={isPending || !value} />
      </Toolbar>
      {isPending ? (
        <EmptyState title="Asking for the plan…">
          <Spinner />
        </EmptyState>
      ) : error ? (
        <ErrorView error={error} />
      ) : (
        <Plan documentId={documentId} plan={value!} picture={picture} />
      )}
    </div>
  );
}
