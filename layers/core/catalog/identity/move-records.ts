import type { Config } from "../../config/schema.ts";
import { inLots } from "../../lots.ts";
import { type AuthorityHistory, emptyHistory, withReplacement, withVersion } from "../authorities/history.ts";
import { reindex } from "../authorities/reindex.ts";
import { bodyOf, changedListEntries, historyIn, scanHistories } from "../authorities/stored-authorities.ts";
import { joinCopies, keysOf, type StoredBib } from "../bibs/overlay.ts";
import { catalogedList } from "../bibs/stored-bibs.ts";
import { joinBody, splitBody } from "../packing.ts";
import type { IndexEntry, Item, Store } from "../store.ts";
import { asLoadedWith, type Moves, type Records } from "./moves.ts";

// Moves records to new IDs. Every record is copied before any is removed, and copying twice changes nothing. A move
// that is stopped therefore loses nothing, and is finished by starting it again.

/** Gives the store to use for the next few records. */
type NextStore = () => Store;

const AT_ONCE = 500;

function requireNoneLost(lost: readonly string[]): void {
  if (lost.length > 0) throw new Error("another load changed the catalog while it was being re-keyed; try again");
}

async function save(
  store: Store,
  records: Records,
  bodies: readonly (readonly [id: string, body: string])[],
  stored: ReadonlyMap<string, Item>,
): Promise<void> {
  const changed = bodies.filter(([id, body]) => body !== stored.get(id)?.body);
  const items = changed.map(([id, body]) => ({ id, body, revision: (stored.get(id)?.revision ?? 0) + 1 }));
  requireNoneLost(await store.write(records, items));
}

async function removeOld(nextStore: NextStore, records: Records, moves: Moves): Promise<void> {
  for (const ids of inLots(moves.keys(), AT_ONCE)) {
    const store = nextStore();
    requireNoneLost(await store.remove(records, [...(await store.read(records, ids)).values()]));
  }
}

export async function moveBibs(nextStore: NextStore, moves: Moves, settings: Config["records"]): Promise<void> {
  for (const ids of inLots(moves.keys(), AT_ONCE)) {
    const store = nextStore();
    const stored = await store.read("bibs", [...ids, ...ids.flatMap((id) => moves.get(id) ?? [])]);
    const bibAt = (id: string): StoredBib | undefined => stored.get(id) && splitBody((stored.get(id) as Item).body);
    const moved = new Map<string, StoredBib>();
    for (const old of ids.flatMap((id) => bibAt(id) ?? [])) {
      const { id, facts } = asLoadedWith(old, settings);
      const { titleControlNumber, catkey, sourceNumber } = facts;
      const libraries = facts.libraries.length > 0 ? facts.libraries : old.facts.libraries;
      const bib = { ...old, facts: { ...old.facts, titleControlNumber, catkey, sourceNumber, libraries } };
      moved.set(id, joinCopies(bib, moved.get(id) ?? bibAt(id)));
    }
    const bibs = [...moved];
    await store.addKeys(bibs.flatMap(([id, { facts }]) => keysOf(id, facts).map((key): IndexEntry => [key, id])));
    await store.addToLists(
      bibs.flatMap(([id, { facts }]): IndexEntry[] =>
        facts.cataloged && facts.cataloged !== "NEVER" ? [[catalogedList(facts.cataloged), id]] : [],
      ),
    );
    const bodies = bibs.map(([id, { facts, marc }]) => [id, joinBody(facts, marc)] as const);
    await save(store, "bibs", bodies, stored);
  }
  await removeOld(nextStore, "bibs", moves);
}

/** A history under its new ID, naming other records by theirs. */
function renumbered(history: AuthorityHistory, moves: Moves): AuthorityHistory {
  const now = (id: string): string => moves.get(id) ?? id;
  const id = now(history.id);
  const replaces = [...new Set(history.replaces.map(now))].filter((other) => other !== id).sort();
  const replacements = history.replacedBy.map((by) => ({ ...by, id: now(by.id) })).filter((by) => by.id !== id);
  return replacements.reduce(withReplacement, { ...history, id, replaces, replacedBy: [] });
}

/** Makes one history of two that turn out to be of one record. */
function joinHistories(base: AuthorityHistory, other: AuthorityHistory): AuthorityHistory {
  let joined = other.replacedBy.reduce(withReplacement, base);
  const { latest, replaces, versions } = other;
  if (!latest) return joined;
  if (!base.latest) return { ...other, replacedBy: joined.replacedBy };
  // The newest goes in first, so that the older ones, whose whole records are not kept, cannot win.
  for (const [age, summary] of versions.toReversed().entries()) {
    const version = age === 0 ? latest.version : { modified: undefined, stamp: -1, place: 0 };
    joined = withVersion(joined, { summary, version, marc: latest.marc, replaces });
  }
  return joined;
}

export async function moveAuthorities(nextStore: NextStore, moves: Moves): Promise<void> {
  if (moves.size === 0) return;
  const touched = new Set(moves.keys());
  for await (const histories of scanHistories(nextStore(), { index: 0, count: 1 })) {
    for (const { id, replaces, replacedBy } of histories) {
      if ([...replaces, ...replacedBy.map((by) => by.id)].some((other) => moves.has(other))) touched.add(id);
    }
  }
  for (const ids of inLots(touched, AT_ONCE)) {
    const store = nextStore();
    const stored = await store.read("authorities", [...ids, ...ids.flatMap((id) => moves.get(id) ?? [])]);
    const histories = new Map<string, AuthorityHistory>();
    for (const item of [...stored.values()].sort((a, b) => (a.id < b.id ? -1 : 1))) {
      const history = renumbered(historyIn(item), moves);
      histories.set(history.id, joinHistories(histories.get(history.id) ?? emptyHistory(history.id), history));
    }
    await reindex(store, [...histories.values()]);
    await store.addToLists([...histories.values()].flatMap(changedListEntries));
    const bodies = [...histories].map(([id, history]) => [id, bodyOf(history)] as const);
    await save(store, "authorities", bodies, stored);
  }
  await removeOld(nextStore, "authorities", moves);
}
