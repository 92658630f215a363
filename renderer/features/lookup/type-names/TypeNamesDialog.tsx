import { ChevronDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { EditedTypeNames } from '../../../../shared/contract/services/lookup';
import { TYPE_KEYS } from '../../../../shared/values/type-keys';
import { service } from '../../../kit/service';
import { Banner, Button, Dialog, Field, Select, showContextMenu, showError } from '../../../kit/ui';
import { SqlPreview } from '../SqlPreview';
import { type Draft, draftOf, problemOf, typeNamesOf } from './draft';
import { type Example, previewOf } from './preview';
import { loadFromFile, saveToFile, startingPoints } from './starting-points';
import './type-names.css';
import { TypeTable } from './TypeTable';
import { type DialectName, dialects, DIALECTS } from '../../../../shared/dialects';
import { presetTypeNames, type TypeNames } from '../../../../shared/schema/type-names/type-names';

export interface TypeNamesSubject {
  documentId: string | undefined;
  dialect: DialectName;
  /** The table to preview, instead of a made-up one. */
  example?: Example;
}

interface TypeNamesDialogProps extends TypeNamesSubject {
  edited: EditedTypeNames;
  onClose(isApplied?: boolean): void;
}

type Drafts = Partial<Record<DialectName, Draft>>;

async function keep(drafts: Drafts): Promise<void> {
  for (const dialect of DIALECTS) {
    const draft = drafts[dialect];
    if (!draft) continue;
    const isPreset = JSON.stringify(draft) === JSON.stringify(draftOf(presetTypeNames(dialect)));
    await service.lookup.keepTypeNames({
      dialect,
      typeNames: isPreset ? undefined : typeNamesOf(draft, dialect),
    });
  }
}

export default function TypeNamesDialog({
  documentId,
  example,
  edited,
  onClose,
  ...props
}: TypeNamesDialogProps): ReactNode {
  const [dialect, setDialect] = useState(props.dialect);
  const [drafts, setDrafts] = useState<Drafts>({});
  const draft = drafts[dialect] ?? draftOf(edited[dialect] ?? presetTypeNames(dialect));
  const setDraft = (changed: Draft): void => setDrafts({ ...drafts, [dialect]: changed });
  const take = (typeNames: TypeNames): void => setDraft(draftOf(typeNames));
  const faulty = TYPE_KEYS.find((key) => problemOf(draft[key]));
  const typeNames = faulty ? undefined : typeNamesOf(draft, dialect);

  const preview = typeNames && previewOf(typeNames, example);

  const footer = (
    <>
      <Button onClick={() => void loadFromFile(take).catch(showError)}>Load…</Button>
      <Button disabled={!typeNames} onClick={() => void saveToFile(typeNames!).catch(showError)}>
        Save to file…
      </Button>
      <Button onClick={() => take(presetTypeNames(dialect))}>Reset</Button>
      <span className="grow" />
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary" disabled={!typeNames}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog
      title="Type names"
      size="large"
      onClose={() => onClose()}
      onSubmit={() => void keep(drafts).then(() => onClose(true), showError)}
      footer={footer}
    >
      <div className="type-names-top row">
        <Field label="For scripts in">
          <Select<DialectName>
            value={dialect}
            disabled={!typeNames}
            options={DIALECTS.map((value) => ({ value, label: dialects[value].label }))}
            onChange={setDialect}
          />
        </Field>
        <Button
          aria-haspopup="menu"
          onClick={(event) => showContextMenu(event, startingPoints(documentId, take))}
        >
          Start from <ChevronDown aria-hidden />
        </Button>
        <p className="grow muted">
          A name may hold <code>{'{size}'}</code>, <code>{'{precision}'}</code> and <code>{'{scale}'}</code>.
          A column past a limit gets the next wider type.{example && ' The marked rows serve this table.'}
        </p>
      </div>
      <div className="type-names-sides">
        <TypeTable draft={draft} used={preview?.used ?? []} onChange={setDraft} />
        <div className="stack fill">
          {faulty && <Banner tone="danger">{`${faulty}: ${problemOf(draft[faulty])!.message}`}</Banner>}
          <SqlPreview label="CREATE TABLE with these names" text={preview?.text ?? ''} dialect={dialect} />
        </div>
      </div>
    </Dialog>
  );
}
