/** A waiting job, with what decides its turn. */
export interface Waiting {
  id: number;
  homeId: number;
  resellerId: number | null;
  /** It switches a user off. */
  cutOff: boolean;
}

interface Queue {
  cutOff: boolean;
  jobs: Waiting[];
  running: number;
  /** Zero until it has had a turn. */
  servedAt: number;
}

/** So that a mass of cut-offs slows the other changes down, and does not stop them. */
const CUT_OFFS_IN_A_ROW = 5;

const keyOf = ({ resellerId, cutOff }: Waiting) => `${resellerId} ${cutOff}`;

/** Whose job goes next. Each owner has a queue of cut-offs and one of other changes. */
export class Turns {
  readonly #queues = new Map<string, Queue>();
  readonly #busyHomes = new Set<number>();
  #turn = 0;
  #cutOffsInARow = 0;

  add(job: Waiting): void {
    const queue = this.#queues.get(keyOf(job)) ?? { cutOff: job.cutOff, jobs: [], running: 0, servedAt: 0 };
    this.#queues.set(keyOf(job), queue);
    queue.jobs.push(job);
  }

  /** The first job of a queue that was empty is `urgent`: it need not wait for those that are under way. */
  take(onlyUrgent: boolean): { job: Waiting; urgent: boolean } | undefined {
    const favoured = this.#cutOffsInARow < CUT_OFFS_IN_A_ROW;
    const queues = [...this.#queues.values()].filter(({ servedAt }) => !onlyUrgent || servedAt === 0);
    queues.sort(
      (a, b) => Number(b.cutOff === favoured) - Number(a.cutOff === favoured) || a.servedAt - b.servedAt,
    );
    for (const queue of queues) {
      const index = queue.jobs.findIndex(({ homeId }) => !this.#busyHomes.has(homeId));
      const [job] = index < 0 ? [] : queue.jobs.splice(index, 1);
      if (!job) continue;
      const urgent = queue.servedAt === 0;
      queue.servedAt = ++this.#turn;
      queue.running++;
      this.#cutOffsInARow = job.cutOff ? this.#cutOffsInARow + 1 : 0;
      this.#busyHomes.add(job.homeId);
      return { job, urgent };
    }
    return undefined;
  }

  finish(job: Waiting): void {
    this.#busyHomes.delete(job.homeId);
    const queue = this.#queues.get(keyOf(job));
    if (queue && --queue.running + queue.jobs.length === 0) this.#queues.delete(keyOf(job));
  }
}
