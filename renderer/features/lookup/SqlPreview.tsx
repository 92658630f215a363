import { type ReactNode, useEffect, useRef } from 'react';
import { languageOf, monaco } from '../../shell/editor';
import './sql-preview.css';
import type { DialectName } from '../../../shared/dialects';

interface SqlPreviewProps {
  label: string;
  text: string;
  dialect: DialectName;
}

/** Highlighted SQL that can be selected but not changed. */
export function SqlPreview({ label, text, dialect }: SqlPreviewProps): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const editor = useRef<monaco.editor.IStandaloneCodeEditor>(null);

  useEffect(() => {
    const created = monaco.editor.create(container.current!, {
      ariaLabel: label,
      readOnly: true,
      automaticLayout: true,
      contextmenu: false,
      editContext: false,
      folding: false,
      fontFamily: getComputedStyle(document.documentElement).getPropertyValue('--font-mono'),
      fontSize: 12,
      guides: { indentation: false },
      lineNumbers: 'off',
      minimap: { enabled: false },
      occurrencesHighlight: 'off',
      overviewRulerLanes: 0,
      padding: { top: 6, bottom: 6 },
      renderLineHighlight: 'none',
      scrollBeyondLastLine: false,
      scrollbar: { useShadows: false, verticalScrollbarSize: 11 },
      tabFocusMode: true,
      unicodeHighlight: { ambiguousCharacters: false },
      unusualLineTerminators: 'off',
      wordWrap: 'on',
      wrappingIndent: 'indent',
    });
    created.getModel()!.updateOptions({
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    editor.current = created;
    return () => created.dispose();
  }, [label]);

  useEffect(() => {
    const top = editor.current!.getScrollTop();
    const model = editor.current!.getModel()!;
    monaco.editor.setModelLanguage(model, languageOf(dialect));
    model.setValue(text.trimEnd());
    editor.current!.setScrollTop(top);
  }, [label, text, dialect]);

  return <div ref={container} className="sql-preview" role="group" aria-label={label} />;
}
