import { OpenAPIHono } from '@hono/zod-openapi';
import manifest from '../package.json' with { type: 'json' };
import { OPERATIONS } from './openapi/operations.ts';

const DESCRIPTION = `Packs items into the fewest bins when each bin's last item may overflow, and proves the answer.

It needs no key, and any origin may call it. Errors are RFC 9457 problem details with a stable \`code\`.
An unknown or repeated field is an error, in a body and in a query alike.`;

/**
 * The OpenAPI 3.1 document of the endpoint. It needs no Workers runtime, so the site's build reads it too.
 *
 * @example
 * writeFileSync('openapi.json', JSON.stringify(openApiDocument()));
 */
export function openApiDocument(): object {
  const api = new OpenAPIHono();
  for (const operation of OPERATIONS) api.openAPIRegistry.registerPath(operation);
  return api.getOpenAPI31Document({
    openapi: '3.1.0',
    info: {
      title: 'Overbrim',
      version: manifest.version,
      description: DESCRIPTION,
      license: { name: 'MIT' },
    },
    servers: [{ url: '/' }],
    security: [],
    tags: [
      { name: 'Pack', description: 'From items to bins.' },
      { name: 'Study', description: 'Bounds, comparisons, proofs and models.' },
      { name: 'Service', description: 'About the service itself.' },
    ],
  });
}
