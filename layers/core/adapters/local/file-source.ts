import { createReadStream } from "node:fs";
import type { Source } from "../../marc/read-result.ts";

/** Returns a local file as the MARC readers take it. `onProgress` is told the bytes read since it was last opened. */
export function fileSource(path: string, onProgress?: (bytes: number) => void): Source {
  return {
    name: path,
    async *open() {
      let bytes = 0;
      for await (const chunk of createReadStream(path, { highWaterMark: 1024 * 1024 }) as AsyncIterable<Buffer>) {
        bytes += chunk.length;
        onProgress?.(bytes);
        yield chunk;
      }
    },
  };
}
