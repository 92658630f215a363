import { type ReactNode, useState } from 'react';
import type { ReadOptions } from '../../../../shared/sources/read-options';
import { Button, Dialog } from '../../../kit/ui';
import { TextReading } from './TextReading';
import { fileName } from './import-request';
import { usePreview } from './use-preview';

interface TextSettingsDialogProps {
  path: string;
  initial: ReadOptions;
  onClose(read?: ReadOptions): void;
}

export default function TextSettingsDialog({ path, initial, onClose }: TextSettingsDialogProps): ReactNode {
  const [read, setRead] = useState(initial);
  const state = usePreview(path, read);
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button type="submit" kind="primary">
        Use these settings
      </Button>
    </>
  );
  return (
    <Dialog
      title={`How to read ${fileName(path)}`}
      size="large"
      onClose={() => onClose()}
      onSubmit={() => onClose(read)}
      footer={footer}
    >
      <TextReading read={read} state={state} onChange={setRead} />
    </Dialog>
  );
}
