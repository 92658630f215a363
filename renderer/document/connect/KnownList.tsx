import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { KnownConnection } from '../../../shared/sources/connections/profile';
import { Button, IconButton } from '../../kit/ui';
import { ColourDot } from '../chrome/ColourDot';

interface KnownListProps {
  known: KnownConnection[];
  chosenId: string | undefined;
  onChoose(entry?: KnownConnection): void;
  onConnect(): void;
  onForget(entry: KnownConnection): void;
}

export function KnownList({ known, chosenId, onChoose, onConnect, onForget }: KnownListProps): ReactNode {
  const saved = known
    .filter(({ isSaved }) => isSaved)
    .sort((a, b) => a.profile.name.localeCompare(b.profile.name));
  const groups = Object.entries({ Saved: saved, Recent: known.filter(({ isSaved }) => !isSaved) });
  return (
    <nav className="known-connections scroll" aria-label="Saved and recent connections">
      <Button kind="quiet" icon={Plus} aria-pressed={chosenId === undefined} onClick={() => onChoose()}>
        New connection
      </Button>
      {known.length === 0 && <p className="muted">Connections that you save or use appear here.</p>}
      {groups.map(
        ([title, entries]) =>
          entries.length > 0 && (
            <section key={title} aria-label={title}>
              <h3 className="muted">{title}</h3>
              {entries.map((entry) => (
                <div key={entry.profile.id} className="known-connection">
                  <Button
                    kind="quiet"
                    title={entry.profile.source}
                    aria-pressed={entry.profile.id === chosenId}
                    onClick={() => onChoose(entry)}
                    onDoubleClick={onConnect}
                  >
                    <ColourDot colour={entry.profile.colour} />
                    <span className="truncate">{entry.profile.name}</span>
                  </Button>
                  <IconButton
                    icon={Trash2}
                    label={`Forget ${entry.profile.name}`}
                    onClick={() => onForget(entry)}
                  />
                </div>
              ))}
            </section>
          ),
      )}
    </nav>
  );
}
