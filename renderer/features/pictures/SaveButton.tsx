import { ImageDown } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import { Button } from '../../kit/ui/Button';
import { showContextMenu } from '../../kit/ui/menus';
import './pictures.css';
import { savePicture } from './save-picture';

interface SaveButtonProps {
  /** Of the file, and of the picture in "Save the …". */
  name: string;
  picture: RefObject<SVGSVGElement | null>;
  disabled?: boolean;
}

export function SaveButton({ name, picture, disabled }: SaveButtonProps): ReactNode {
  const entries = (['svg', 'png'] as const).map((format) => ({
    label: `As ${format.toUpperCase()}…`,
    run: () => picture.current && savePicture(picture.current, name, format),
  }));
  return (
    <Button
      kind="quiet"
      icon={ImageDown}
      aria-label={`Save the ${name}`}
      aria-haspopup="menu"
      disabled={disabled}
      onClick={(event) => showContextMenu(event, entries)}
    >
      Save
    </Button>
  );
}
