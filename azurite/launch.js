// Runs Azurite for as long as standard input stays open. The pipe closes however the parent ends, kill -9 included,
// so Azurite saves its data and does not linger.
"use strict";

const SAVE_LIMIT_MS = 20_000;

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

// Ctrl+C and service managers signal both processes at once, and the parent needs storage to hand its job back.
// Azurite adds its signal handlers just after its message handler, so they are taken away again at that moment.
process.on("newListener", (event) => {
  if (event === "message") {
    queueMicrotask(() => {
      for (const signal of SIGNALS) {
        process.on(signal, () => {});
        process.listeners(signal).slice(0, -1).forEach((listener) => process.off(signal, listener));
      }
    });
  }
});

process.stdout.on("error", () => {});
process.stdin.resume().on("close", () => {
  setTimeout(() => process.exit(1), SAVE_LIMIT_MS).unref();
  // Azurite listens for this message only once it has started; before that it has nothing to save.
  if (!process.emit("message", "shutdown", undefined)) {
    process.exit();
  }
});

require(require.resolve("azurite/dist/src/azurite.js"));
