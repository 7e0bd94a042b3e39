import { DAY, iso } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { CoreMethodName, Input, Output } from '../../contract/methods.ts';
import { verbatim } from '../../contract/phrases/phrase.ts';
import { Dice } from '../../main/app/demo/dice.ts';
import type { TestApp } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { faults, type Fault, type FaultName, type Shown } from './network.ts';

const EXPECTED_REFUSALS = ['insufficient_funds', 'conflict', 'limit_reached', 'suspended', 'invalid_input'];

export function describe(user: Shown | null): string {
  if (!user) return 'no user';
  const { state, usedBytes, limitBytes, expiresAt, firstUseMs, resetEvery } = user;
  const term = firstUseMs ? `${firstUseMs / DAY} days unstarted` : `end ${iso(expiresAt)}`;
  return `${usedBytes} of ${limitBytes}${resetEvery ? ` a ${resetEvery}` : ''}, ${term}, ${state}`;
}

/** What every scenario has: the real core, a clock, and the faults and kills that one seed draws. */
export class Stage {
  readonly dice: Dice;
  readonly clock = new TestClock();
  readonly story: string[] = [];
  readonly happened: string[] = [];
  app!: TestApp;
  /** How many requests met a fault or an interruption. */
  upsets = 0;
  /** A failed check inside a request, which the app would take for a fault of the panel. */
  failure: unknown;
  faultRate = 0;
  outage: FaultName | undefined;
  /** The last of these writes gets no answer, and no later request arrives. */
  breaksAfterWrites = Infinity;
  /** Happens while an answer is on its way back from a panel. */
  interruption: (() => Promise<void>) | undefined;
  /** Happens while a page with these users is on its way back. */
  duringListing: ((usernames: string[]) => Promise<void>) | undefined;
  /** Commits and requests that the process has left. */
  #life = Infinity;
  #requests = 0;

  protected constructor(seed: string) {
    this.dice = new Dice(seed);
  }

  note(happening: string, detail = ''): void {
    this.happened.push(happening);
    this.story.push(`${happening} ${detail}`);
  }

  protected faultFor(writesTo?: string): Fault | undefined {
    if (--this.#life <= 0) return { failure: 'unreachable', acts: this.#life === 0 };
    let forced = this.outage;
    if (this.breaksAfterWrites === 0) forced = 'timeout before';
    else if (writesTo && --this.breaksAfterWrites === 0) forced = 'timeout after';
    if (!forced && !this.dice.chance(this.faultRate)) return undefined;
    const name = forced ?? this.dice.pick(Object.keys(faults) as FaultName[]);
    if (name === 'refusal' && !writesTo) return undefined;
    this.note(name, writesTo ? `on a write to ${writesTo}` : 'on a read');
    return faults[name];
  }

  protected async meanwhile(listed: string[] = []): Promise<void> {
    const { interruption, duringListing } = this;
    if (duringListing && listed.length > 0 && this.dice.chance(0.5)) {
      this.duringListing = undefined;
      this.upsets++;
      await duringListing(listed);
    } else if (interruption && this.dice.chance(0.25)) {
      this.interruption = undefined;
      this.upsets++;
      await interruption();
    }
  }

  changeWeather(): void {
    this.faultRate = this.dice.pick([0, 0.1, 0.3, 0.6]);
    const outages = ['timeout before', 'timeout after', 'rejected login'] as const;
    this.outage = this.dice.chance(0.25) ? this.dice.pick(outages) : undefined;
    this.story.push(`fault rate ${this.faultRate}, outage ${this.outage ?? 'none'}`);
  }

  async withoutFaults(work: () => Promise<unknown>): Promise<void> {
    const { faultRate, outage } = this;
    this.story.push('the line is good for a moment');
    Object.assign(this, { faultRate: 0, outage: undefined });
    await work();
    Object.assign(this, { faultRate, outage });
  }

  /** After `steps` commits and requests nothing more is stored or sent. Then the app starts again. */
  async crashDuring(steps: number, work: () => Promise<unknown>): Promise<void> {
    const { store } = this.app.core;
    const write = store.write.bind(store);
    const death = new Refusal('no_books', verbatim('The process is dead.'));
    store.write = (change) => (--this.#life <= 0 ? Promise.reject(death) : write(change));
    this.#life = steps;
    await work().catch((error: unknown) => {
      if (error !== death) throw error;
    });
    this.note('restart', this.#life > 0 ? 'after the last step' : `at step ${steps}`);
    this.#life = 0;
    await this.app.restart();
    this.#life = Infinity;
  }

  /** Undefined if a rule refused it. Now and then the caller misses the answer, and asks again. */
  async ask<Name extends CoreMethodName>(resellerId: number | null, method: Name, input: Input<Name>) {
    const request = { ...input, requestId: `simulated-${++this.#requests}` };
    const call = () => this.app.core.call({ resellerId }, method, request) as Promise<Output<Name>>;
    const detail = `by ${resellerId ?? 'the operator'} ${JSON.stringify(input)}`;
    let result: Output<Name>;
    try {
      result = await call();
    } catch (error) {
      this.story.push(`${method} ${detail}: ${String(error)}`);
      if (error instanceof Refusal && EXPECTED_REFUSALS.includes(error.code)) return undefined;
      throw error;
    }
    this.note(method, detail);
    if (this.dice.chance(0.15)) {
      this.note('repeated call');
      await call();
    }
    return result;
  }
}
