import { blocksOf } from "./formats/pieces.ts";

/** The content of a file. Text is written as UTF-8. */
export type FileContent = string | Uint8Array | Iterable<string | Uint8Array>;

/** One file of the site. Content is made when asked for, so that a heavy week holds few files at a time. */
export interface SiteFile {
  readonly path: string;
  /** Where the content is made elsewhere, this waits for it. */
  ready?(): Promise<void>;
  content(): FileContent;
}

/** The content as blocks of bytes. Use each before asking for the next, which may overwrite it. */
export function blocksIn(content: FileContent): Iterable<Uint8Array> {
  if (content instanceof Uint8Array) return [content];
  return typeof content === "string" ? [Buffer.from(content)] : blocksOf(content);
}

export function bytesIn(content: FileContent): Buffer {
  if (typeof content === "string" || content instanceof Uint8Array) return Buffer.from(content);
  return Buffer.concat(Array.from(blocksOf(content), (block) => Buffer.from(block)));
}

/** One email message to one address. */
export interface Notice {
  /** An ID that is the same for the same week and recipient, and is safe as a file name. */
  readonly id: string;
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly html: string;
}
