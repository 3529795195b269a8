import { useState } from 'preact/hooks';
import { Figure } from '../parts/frame.tsx';
import type { SampleRequest } from './api-document.ts';
import './reference.css';

const LONGEST_SHOWN = 20_000;
const NO_API =
  'No API answered here. If this copy of the manual is on a static host, it has none: "npm start" serves both. ' +
  'The playground works either way, in your browser.';

type Answer = { status: string; text?: string };

async function send({ verb, address, body }: SampleRequest): Promise<Answer> {
  if (!address.startsWith('/v1/')) return { status: 'The address must start with /v1/.' };
  const started = performance.now();
  try {
    const response = await fetch(address, { method: verb, body: verb === 'POST' ? body : undefined });
    const type = response.headers.get('Content-Type') ?? '';
    // The API's errors are problem details, and none of its answers is a page.
    if (type.includes('html') || !(response.ok || type.includes('problem+json'))) return { status: NO_API };
    const text = await response.text();
    const status = `${response.status} · ${type.split(';')[0]} · ${Math.round(performance.now() - started)} ms`;
    const shown = /[/+]json/.test(type) ? JSON.stringify(JSON.parse(text), null, 2) : text;
    return { status, text: shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}\n… (cut here)` : shown };
  } catch {
    return { status: NO_API };
  }
}

/** Sends a real request to the API of the host that serves this page. */
export function RequestBox({ samples }: { samples: SampleRequest[] }) {
  const [request, setRequest] = useState(samples[0]);
  const [answer, setAnswer] = useState<Answer>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    setAnswer({ ...answer, status: 'Sending…' });
    setAnswer(await send(request));
  };
  return (
    <Figure name="Send a request">
      <form class="request-box" onSubmit={submit}>
        <div class="choices">
          <label class="field">
            Route
            <select onChange={(event) => setRequest(samples[event.currentTarget.selectedIndex])}>
              {samples.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          <label class="field field-items">
            Address
            <input
              value={request.address}
              spellcheck={false}
              onInput={(event) => setRequest({ ...request, address: event.currentTarget.value })}
            />
          </label>
        </div>
        {request.verb === 'POST' && (
          <label class="field">
            Body: JSON, CSV or a list
            <textarea
              rows={3}
              value={request.body}
              spellcheck={false}
              onInput={(event) => setRequest({ ...request, body: event.currentTarget.value })}
            />
          </label>
        )}
        <div class="choices">
          <button type="submit" class="primary">
            Send
          </button>
        </div>
        <p role="status">{answer?.status}</p>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls. */}
        {answer?.text && <pre tabIndex={0}>{answer.text}</pre>}
      </form>
    </Figure>
  );
}
