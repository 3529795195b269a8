// The reference part of the API page, drawn from the OpenAPI document while the site is built.
import { Fragment } from 'preact';
import { type Content, OPERATIONS, SCHEMAS, type Schema } from './api-document.ts';
import './reference.css';

/** The document's descriptions use backticks and line breaks, and no other Markdown. */
function Prose({ text = '' }: { text?: string }) {
  return <span class="prose">{text.split('`').map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</span>;
}

function TypeName({ schema }: { schema: Schema }) {
  const name = schema.$ref?.split('/').at(-1);
  if (name) return <a href={`#schema-${name}`}>{name}</a>;
  if (schema.items) {
    return (
      <>
        list of <TypeName schema={schema.items} />
      </>
    );
  }
  const choices = schema.anyOf ?? schema.allOf;
  if (!choices) return <>{schema.enum?.join(' | ') ?? [schema.type ?? 'any'].flat().join(' or ')}</>;
  return (
    <>
      {choices.map((choice, at) => (
        <Fragment key={at}>
          {at > 0 && ' or '}
          <TypeName schema={choice} />
        </Fragment>
      ))}
    </>
  );
}

/** The fields of an object, also where it stands in a list or among alternatives. */
function FieldList({ schema }: { schema: Schema }) {
  const { properties, required = [], items, anyOf = [] } = schema;
  if (!properties)
    return (
      <>
        {(items ? [items] : anyOf).map((inner, at) => (
          <FieldList key={at} schema={inner} />
        ))}
      </>
    );
  return (
    <dl class="api-fields">
      {Object.entries(properties).map(([name, field]) => (
        <div key={name}>
          <dt>
            <code>{name}</code>
          </dt>
          <dd>
            <span class="api-type">
              <TypeName schema={field} />
              {field.default !== undefined ? `, by default ${field.default}` : !required.includes(name) && ', optional'}
            </span>
            <Prose text={field.description} />
            <FieldList schema={field} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

function MediaTypes({ content = {} }: { content?: Content }) {
  return (
    <span class="api-type">
      {Object.entries(content).map(([type, { schema }], at) => (
        <Fragment key={type}>
          {at > 0 && ', '}
          {schema?.$ref ? (
            <>
              <TypeName schema={schema} /> as {type}
            </>
          ) : (
            type
          )}
        </Fragment>
      ))}
    </span>
  );
}

export function Routes() {
  return (
    <div class="api-routes">
      {OPERATIONS.map(({ operationId, verb, path, summary, description, parameters, requestBody, responses }) => (
        <details key={operationId} id={operationId}>
          <summary>
            <span class="api-verb" data-verb={verb}>
              {verb}
            </span>
            <strong>{path}</strong> <span class="api-summary">{summary}</span>
          </summary>
          <p>
            <Prose text={description} />
          </p>
          {requestBody && (
            <>
              <h3>Body</h3>
              <MediaTypes content={requestBody.content} />
            </>
          )}
          {parameters && parameters.length > 0 && (
            <>
              <h3>Query</h3>
              <FieldList
                schema={{
                  properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
                  required: parameters.filter(({ required }) => required).map(({ name }) => name),
                }}
              />
            </>
          )}
          <h3>Answers</h3>
          <dl class="api-fields">
            {Object.entries(responses).map(([status, response]) => (
              <div key={status}>
                <dt>{status}</dt>
                <dd>
                  <MediaTypes content={response.content} />
                  <Prose text={response.description} />
                </dd>
              </div>
            ))}
          </dl>
        </details>
      ))}
    </div>
  );
}

export function Schemas() {
  // The two that every caller needs come first.
  const { Problem, Item, Solution, Bin, ...others } = SCHEMAS;
  return (
    <>
      {Object.entries({ Problem, Item, Solution, Bin, ...others }).map(([name, schema]) => (
        <Fragment key={name}>
          <h3 id={`schema-${name}`}>{name}</h3>
          {(schema.description || !schema.properties) && (
            <p>
              {!schema.properties && (
                <span class="api-type">
                  <TypeName schema={schema} />
                </span>
              )}
              <Prose text={schema.description} />
            </p>
          )}
          <FieldList schema={schema} />
        </Fragment>
      ))}
    </>
  );
}
