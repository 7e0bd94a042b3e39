/** The right to be the only process at some work. */
export interface Lease {
  /** The connection that held it broke, so another process may have it now. */
  readonly lost: boolean;
  release(): Promise<void>;
}

/** What another process should know of a commit. */
export interface News {
  changed: (number | null | 'everyone')[];
  /** Panels with new changes to deliver. */
  deliver: number[];
}

/** The other processes that have the same books open. */
export interface Peers {
  /** Waits for its turn, unless `giveUp` says to stop. A process that holds a name may take it again. */
  acquire(name: string, giveUp: () => boolean): Promise<Lease | null>;
  tell(news: News): void;
  listen(onNews: (news: News) => void): void;
}

/** A file has one process, as the data folder's lock sees to. */
export const noPeers: Peers = {
  acquire: () => Promise.resolve({ lost: false, release: () => Promise.resolve() }),
  tell() {},
  listen() {},
};
