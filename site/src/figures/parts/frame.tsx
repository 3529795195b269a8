import type { ComponentChildren } from 'preact';
import type { Live, Typed } from './live.ts';

/** The card around every figure. Search leaves its numbers out. */
export function Figure({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <figure class="figure not-content" aria-label={name} data-pagefind-ignore>
      {children}
    </figure>
  );
}

type FieldsProps = { live: Live<unknown>; children?: ComponentChildren };

/** The editable input at a figure's foot. */
export function Fields({ live: { typed, edit, error, warnings = [] }, children }: FieldsProps) {
  const field = (name: 'capacity' | 'items', label: string) => (
    <label class={`field field-${name}`}>
      {label}
      <input
        value={typed[name]}
        onInput={(event) => edit({ [name]: event.currentTarget.value })}
        spellcheck={false}
        autocomplete="off"
      />
    </label>
  );
  return (
    <div class="fields">
      {field('capacity', 'Capacity')}
      {field('items', 'Items')}
      {children}
      {warnings.length > 0 && (
        <p class="quiet" style="flex-basis: 100%">
          {warnings.join(' ')}
        </p>
      )}
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

export type Presets = Record<string, Partial<Typed>>;

/** A row of named inputs. The one that matches what is typed shows as pressed. */
export function PresetButtons({ live: { typed, edit }, presets }: { live: Live<unknown>; presets: Presets }) {
  return (
    <div class="choices">
      {Object.entries(presets).map(([name, preset]) => (
        <button
          type="button"
          key={name}
          aria-pressed={Object.entries(preset).every(([field, value]) => typed[field as keyof Typed] === value)}
          onClick={() => edit(preset)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
