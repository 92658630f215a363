import { ChartColumn, ChevronDown } from 'lucide-react';
import { useCallback, useMemo, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import { countOf } from '../../../../shared/base/progress';
import { MAX_CHART_ROWS } from '../../../../shared/contract/services/pictures';
import { isNumericKind, type ValueKind } from '../../../../shared/values/types';
import { uniqueNames } from '../../../../shared/values/unique-names';
import { formatCount } from '../../../document/format';
import { plainLayout, shownColumns } from '../../../document/grid/layout';
import { shownRowCount } from '../../../document/results/result-actions';
import type { ResultTab } from '../../../document/session';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { Button } from '../../../kit/ui/Button';
import { ErrorView } from '../../../kit/ui/ErrorView';
import { Toolbar } from '../../../kit/ui/Toolbar';
import { EmptyState } from '../../../kit/ui/feedback';
import { Select } from '../../../kit/ui/fields';
import { showContextMenu, type MenuEntry } from '../../../kit/ui/menus';
import { FetchAllButton } from '../FetchAllButton';
import { Figure } from '../Figure';
import { SaveButton } from '../SaveButton';
import { coverageNotes, usePicturedResult } from '../subjects';
import { Chart } from './Chart';
import { AGGREGATES, CHART_KINDS, guessChart, type ChartChoice } from './guess';
import { chartColumns, chartPoints } from './points';

const SAMPLE_ROWS = 200;
const kindLabels = { bar: 'Bars', line: 'Line', scatter: 'Scatter' };

/** By the names of a result's columns, so that a choice lasts when its query is run again. */
const useChoices = create<Record<string, ChartChoice | undefined>>(() => ({}));

interface ControlsProps {
  names: string[];
  kinds: ValueKind[];
  choice: ChartChoice;
  onChange(change: Partial<ChartChoice>): void;
}

function Controls({ names, kinds, choice, onChange }: ControlsProps): ReactNode {
  const { kind, x, ys, split, aggregate } = choice;
  const columns = names.map((label, column) => ({ value: String(column), label }));
  const measures = [...names.keys()].filter((column) => isNumericKind(kinds[column]!));
  const measureEntries: MenuEntry[] = [
    { label: 'Count of rows', checked: ys.length === 0, run: () => onChange({ ys: [] }) },
    ...measures.map((column) => ({
      label: names[column]!,
      checked: ys.includes(column),
      run: () =>
        onChange({ ys: ys.includes(column) ? ys.filter((other) => other !== column) : [...ys, column] }),
    })),
  ];
  const shownYs = ys.map((column) => names[column]).join(', ') || 'Count of rows';
  return (
    <>
      <Select
        aria-label="Kind of chart"
        value={kind}
        options={CHART_KINDS.map((value) => ({ value, label: kindLabels[value] }))}
        onChange={(chosen) => onChange({ kind: chosen })}
      />
      <label>
        X{' '}
        <Select value={String(x)} options={columns} onChange={(column) => onChange({ x: Number(column) })} />
      </label>
      <span className="picture-control">
        Y
        <Button
          aria-label={`Y: ${shownYs}`}
          aria-haspopup="menu"
          onClick={(event) => showContextMenu(event, measureEntries)}
        >
          <span className="truncate">{shownYs}</span>
          <ChevronDown aria-hidden />
        </Button>
      </span>
      {kind !== 'scatter' && ys.length > 0 && (
        <Select
          aria-label="Rows with the same X"
          value={aggregate}
          options={AGGREGATES.map((value) => ({ value, label: value }))}
          onChange={(chosen) => onChange({ aggregate: chosen })}
        />
      )}
      <label>
        Split by
        <Select
          value={String(split ?? '')}
          options={[{ value: '', label: 'nothing' }, ...columns]}
          onChange={(column) => onChange({ split: column === '' ? undefined : Number(column) })}
        />
      </label>
    </>
  );
}

function ResultChart({ result }: { result: ResultTab }): ReactNode {
  const { documentId, id: resultId, columns, shown, layout } = result;
  const picture = useRef<SVGSVGElement>(null);
  const names = useMemo(() => uniqueNames(columns), [columns]);
  const shape = JSON.stringify(names);
  const chosen = useChoices((choices) => choices[shape]);
  // While rows stream in, the chart waits for the last of them.
  const settledCount = result.status === 'fetching' ? undefined : shownRowCount(result);

  const { value, error } = useRequest(
    useCallback(async () => {
      const sample = await service.pictures.chartRows({
        resultId,
        columns: [...names.keys()],
        rowCount: SAMPLE_ROWS,
      });
      const choice = chosen ?? guessChart(names, sample, shownColumns(layout ?? plainLayout(names.length)));
      const rows = await service.pictures.chartRows({
        resultId,
        columns: chartColumns(choice),
        rowCount: MAX_CHART_ROWS,
      });
      return {
        kinds: sample.kinds,
        choice,
        chart: chartPoints(choice, names, rows),
        drawn: rows.rows.length,
        of: { shown, settledCount },
      };
    }, [resultId, names, chosen, layout, shown, settledCount]),
  );
  if (error) return <ErrorView error={error} />;
  if (!value) return <EmptyState title="Drawing the chart…" />;

  const { kinds, choice, chart, drawn } = value;
  const total = shownRowCount(result);
  const excess =
    total > drawn ? [`Only the first ${formatCount(drawn)} of ${countOf(total, 'row')} are drawn.`] : [];
  const change = (changed: Partial<ChartChoice>): void =>
    useChoices.setState({ [shape]: { ...(chosen ?? choice), ...changed } });
  return (
    <div className="fill picture-pane">
      <Toolbar label="Chart">
        <Controls names={names} kinds={kinds} choice={chosen ?? choice} onChange={change} />
        <span className="grow" />
        <FetchAllButton result={result} />
        <SaveButton name="chart" picture={picture} disabled={chart.points.length === 0} />
      </Toolbar>
      {chart.points.length === 0 ? (
        <EmptyState icon={ChartColumn} title="There is nothing to draw">
          {total === 0 ? 'The result has no rows.' : chart.notes.join(' ')}
        </EmptyState>
      ) : (
        <Figure
          documentId={documentId}
          label={`${kindLabels[choice.kind]} of ${chart.yLabel} by ${names[choice.x]}`}
          picture={picture}
          notes={[...coverageNotes(result), ...excess, ...chart.notes]}
          markCount={chart.points.length}
          describe={(mark) => chart.points[mark]!.text}
          least={{ width: 360, height: 180 }}
        >
          {(size, mark) => (
            <Chart kind={choice.kind} xLabel={names[choice.x]!} chart={chart} size={size} mark={mark} />
          )}
        </Figure>
      )}
    </div>
  );
}

export default function ChartPane({ documentId }: { documentId: string }): ReactNode {
  const result = usePicturedResult(documentId);
  return result ? (
    <ResultChart key={result.id} result={result} />
  ) : (
    <EmptyState icon={ChartColumn} title="Run a query to see its chart" />
  );
}
