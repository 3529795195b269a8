import type { ComponentChildren } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';

/** As in playground.css. Lines do not wrap, so a line's place follows from its number. */
const LINE_HEIGHT = 22;
const MOST_VISIBLE_LINES = 60;
/** A browser takes seconds to lay out a text area much longer than this. */
const MOST_EASY_LINES = 20_000;
const PREVIEW_LINES = 200;

type Props = {
  text: string;
  /** `isNewList` says that nothing of the old text is left. */
  onText(text: string, isNewList: boolean): void;
  onFile(file: File): void;
  /** What is wrong with the text, and where. */
  fault?: { message: string; line?: number };
  children?: ComponentChildren;
};

/** A text area with line numbers, which marks the line of a mistake. Only the numbers in view exist. */
export function Editor({ text, onText, onFile, fault, children }: Props) {
  const area = useRef<HTMLTextAreaElement>(null);
  const replacesAll = useRef(false);
  const [scrolled, setScrolled] = useState(0);
  const [wantsAll, setWantsAll] = useState(false);
  const preview = useMemo(() => {
    const lines = text.split('\n', MOST_EASY_LINES + 1);
    return lines.length > MOST_EASY_LINES ? lines.slice(0, PREVIEW_LINES).join('\n') : undefined;
  }, [text]);
  const isPreview = preview !== undefined && !wantsAll && fault?.line === undefined;
  const shown = isPreview ? preview : text;
  const first = Math.floor(scrolled / LINE_HEIGHT);
  const lineCount = shown.split('\n', first + MOST_VISIBLE_LINES).length;
  const numbers = Array.from({ length: Math.max(0, lineCount - first) }, (_, at) => first + at + 1);

  const goTo = (line: number): void => {
    if (!area.current) return;
    const lines = area.current.value.split('\n', line);
    const end = lines.join('\n').length;
    area.current.focus();
    area.current.setSelectionRange(end - lines[lines.length - 1].length, end);
    area.current.scrollTop = (line - 4) * LINE_HEIGHT;
  };

  const onPaste = (event: ClipboardEvent): void => {
    // Copied spreadsheet cells come as text and as a picture; the text is what is meant.
    const file = !event.clipboardData?.getData('text') && event.clipboardData?.files[0];
    if (!file) return;
    event.preventDefault();
    onFile(file);
  };

  return (
    <>
      <div class="pg-editor">
        <div class="pg-lines" aria-hidden="true" style={{ translate: `0 ${first * LINE_HEIGHT - scrolled}px` }}>
          {numbers.map((number) => (
            <div key={number} class={number === fault?.line ? 'pg-bad-line' : undefined} data-line={number} />
          ))}
        </div>
        <textarea
          id="pg-items"
          ref={area}
          value={shown}
          readOnly={isPreview}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          placeholder={'Type weights: 5, 3.5, 2\nor paste spreadsheet cells,\nor drop a CSV or Excel file.'}
          aria-invalid={fault !== undefined}
          aria-describedby="pg-items-note"
          onBeforeInput={({ currentTarget: { selectionStart, selectionEnd, value } }) => {
            replacesAll.current = selectionEnd - selectionStart === value.length;
            if (preview !== undefined && !isPreview) setWantsAll(true);
          }}
          onInput={(event) => onText(event.currentTarget.value, replacesAll.current)}
          onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
          onPaste={onPaste}
        />
      </div>
      <div id="pg-items-note">
        {fault && (
          <p class="pg-note pg-fault" role="alert">
            {fault.message}{' '}
            {fault.line !== undefined && (
              <button type="button" class="pg-link" onClick={() => goTo(fault.line as number)}>
                Go to line {fault.line}
              </button>
            )}
          </p>
        )}
        {isPreview && (
          <p class="pg-hint">
            All lines are read; the first {PREVIEW_LINES} are shown.{' '}
            <button type="button" class="pg-link" onClick={() => setWantsAll(true)}>
              Show and edit all
            </button>
          </p>
        )}
        {children}
      </div>
    </>
  );
}
