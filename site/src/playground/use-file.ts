import { useEffect, useState } from 'preact/hooks';
import type { FileChoice, Opened } from '../solver/open-file.ts';
import { useJob } from './use-job.ts';

/** Turns a picked, pasted or dropped file into text for the editor. A file may be dropped anywhere on the page. */
export function useFile(onText: (text: string) => void) {
  const [choice, choose] = useState<FileChoice & { file: File }>();
  const [dropping, setDropping] = useState(false);
  const { result, failure } = useJob<Opened>('open', choice);

  useEffect(() => {
    if (result) onText(result.text);
  }, [result]);

  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDropping(event.type === 'dragover');
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) choose({ file });
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => {
      for (const type of types) removeEventListener(type, onDrag);
    };
  }, []);

  return { choice, choose, opened: result, failure, dropping };
}
