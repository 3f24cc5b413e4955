// Text shrinks to a fraction, and the service tells gzip from the content.
const LEAST_WORTH_PACKING = 16 * 1024;
const GZIP = '31,139';
const ZIP = '80,75';

/**
 * A file is sent at every check of its settings, so it is packed once.
 * @type {WeakMap<Blob, Promise<Blob>>}
 */
const packed = new WeakMap();

/**
 * @param {FormData} data
 * @param {string} part
 * @param {File} file
 */
export async function attach(data, part, file) {
  // A file that cannot be read goes as it is, and the failure to send it says what to do.
  const content = packed.get(file) ?? pack(file).catch(() => file);
  packed.set(file, content);
  data.append(part, await content, file.name);
}

/** @param {Blob} file */
async function pack(file) {
  const start = new Uint8Array(await file.slice(0, 2).arrayBuffer()).join();
  if (start === GZIP || start === ZIP || file.size < LEAST_WORTH_PACKING) {
    // A copy, so that what was checked is what is solved even if the file is edited meanwhile.
    return new Blob([await file.arrayBuffer()]);
  }

  return new Response(file.stream().pipeThrough(new CompressionStream('gzip'))).blob();
}
