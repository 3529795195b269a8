// Stands in for `node:module`, which HiGHS imports only under Node. Without it every deployment prints a warning.
export {};
