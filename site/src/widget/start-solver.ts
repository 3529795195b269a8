import { createChannel } from '../solver/channel.ts';

/**
 * All of solver.ts as one function that refers to nothing outside it, written in by scripts/build-widget.ts.
 * It answers on `self`, and loads its late parts from `folder`.
 */
declare const SOLVER: (self: MessagePort, folder: string) => void;

const folder = new URL('widget/', import.meta.url).href;

// A worker's script must come from the page's own origin, and a blob does. Nor does a new worker fetch anything.
const script = new Blob([`'use strict';(${SOLVER})(self,"${folder}")`], { type: 'text/javascript' });
const scriptUrl = URL.createObjectURL(script);

export const call = createChannel(
  () => new Worker(scriptUrl),
  () => {
    const { port1, port2 } = new MessageChannel();
    SOLVER(port1, folder);
    return port2;
  },
);
