import { Eraser, Variable } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../../shared/base/progress';
import type { VariableView } from '../../../shared/sql/scripts/events';
import { Button, EmptyState, showError } from '../../kit/ui';
import { clearVariables, useScriptView } from './store';
import './scripts.css';

function VariableRow({
  view: { variable, direction, type, value, pieceBytes },
}: {
  view: VariableView;
}): ReactNode {
  return (
    <tr>
      <th scope="row">
        <span className="mono">variable{variable}</span>
        {direction !== 'INPUT' && <small>{direction}</small>}
      </th>
      <td>
        {type}
        {pieceBytes > 0 && <small>in pieces of {countOf(pieceBytes, 'byte')}</small>}
      </td>
      <td className={value === 'NULL' ? 'variables-value muted' : 'variables-value'}>{value}</td>
    </tr>
  );
}

export default function VariablesPanel({ documentId }: { documentId: string | undefined }): ReactNode {
  const { variables, settings } = useScriptView(documentId);
  const views = Object.values(variables);
  if (!documentId || views.length + settings.length === 0) {
    return (
      <EmptyState icon={Variable} title="No variables">
        <span>A script’s variables show here as it runs. Each ? takes the next one:</span>
        <pre className="variables-example">{':variable1 LONG\n:variable1 = 42\nselect ?;'}</pre>
      </EmptyState>
    );
  }
  return (
    <>
      <div
        className="variables-list grow scroll"
        role="group"
        aria-label="Variables and settings"
        tabIndex={0}
      >
        {views.length > 0 && (
          <table className="table">
            <thead>
              <tr>
                <th scope="col">Name</th>
                <th scope="col">Type</th>
                <th scope="col">Value</th>
              </tr>
            </thead>
            <tbody>
              {views.map((view) => (
                <VariableRow key={view.variable} view={view} />
              ))}
            </tbody>
          </table>
        )}
        {settings.length > 0 && (
          <section className="variables-settings">
            <h3>In force</h3>
            <pre>{settings.join('\n')}</pre>
          </section>
        )}
      </div>
      <div className="variables-footer row">
        <span className="grow muted">Kept until the next Run all.</span>
        <Button icon={Eraser} onClick={() => void clearVariables(documentId).catch(showError)}>
          Clear
        </Button>
      </div>
    </>
  );
}
