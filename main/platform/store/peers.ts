/** Held by the one process that may do some piece of work. */
export interface Lease {
  /** The connection that held it broke, so another process may have it now. */
  readonly lost: boolean;
}

/** What another process should know of a commit. */
export interface News {
  changed: (number | null | 'everyone')[];
  /** Panels with new changes to deliver. */
  deliver: number[];
}

/** The other processes that have the same books open. */
export interface Peers {
  /**
   * Does `work` while no other process holds `name`; this one may hold it several times.
   * It waits for its turn, and gives undefined if `giveUp` says to stop waiting.
   */
  alone<Result>(
    name: string,
    giveUp: () => boolean,
    work: (lease: Lease) => Promise<Result>,
  ): Promise<Result | undefined>;
  tell(news: News): void;
  listen(onNews: (news: News) => void): void;
}

/** For books in a file. The data folder's lock ensures that no other process has them open. */
export const noPeers: Peers = {
  alone: (_name, _giveUp, work) => work({ lost: false }),
  tell() {},
  listen() {},
};
