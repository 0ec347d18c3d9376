import {
  byCollection,
  type Collection,
  type IndexEntry,
  type Item,
  type ItemRevision,
  type Segment,
  type Store,
} from "../../../catalog/store.ts";
import { MemoryKeys } from "./memory-keys.ts";

const PAGE = 250;

/** A catalog that lasts as long as the process: for a one-off report. */
export class MemoryStore implements Store {
  private readonly collections = byCollection(() => new Map<string, Item>());
  private readonly keys = new MemoryKeys();
  private readonly lists = new Map<string, string[]>();

  async read(collection: Collection, ids: readonly string[]): Promise<Map<string, Item>> {
    const items = new Map<string, Item>();
    for (const id of ids) {
      const item = this.collections[collection].get(id);
      if (item) items.set(id, item);
    }
    return items;
  }

  async write(collection: Collection, items: readonly Item[]): Promise<string[]> {
    const stored = this.collections[collection];
    const unwritten: string[] = [];
    for (const item of items) {
      if ((stored.get(item.id)?.revision ?? 0) === item.revision - 1) stored.set(item.id, item);
      else unwritten.push(item.id);
    }
    return unwritten;
  }

  async remove(collection: Collection, items: readonly ItemRevision[]): Promise<string[]> {
    const stored = this.collections[collection];
    for (const { id, revision } of items) if (stored.get(id)?.revision === revision) stored.delete(id);
    return items.map(({ id }) => id).filter((id) => stored.has(id));
  }

  async *scan(collection: Collection, { index, count }: Segment): AsyncIterable<Item[]> {
    const all = [...this.collections[collection].values()];
    const items = all.slice(Math.floor((all.length * index) / count), Math.floor((all.length * (index + 1)) / count));
    for (let start = 0; start < items.length; start += PAGE) yield items.slice(start, start + PAGE);
  }

  async addKeys(indexEntries: readonly IndexEntry[]): Promise<void> {
    this.keys.add(indexEntries);
  }

  async lookUp(keys: readonly string[]): Promise<Map<string, string[]>> {
    return this.keys.lookUp(keys);
  }

  async addToLists(indexEntries: readonly IndexEntry[]): Promise<void> {
    for (const [list, id] of indexEntries) if (!this.lists.get(list)?.push(id)) this.lists.set(list, [id]);
  }

  async readList(list: string): Promise<string[]> {
    return [...new Set(this.lists.get(list))];
  }
}
