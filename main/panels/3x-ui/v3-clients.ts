import { z } from 'zod';
import { DAY, MINUTE, SECOND } from '../../../contract/dates.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import { quote } from '../../platform/http/failure.ts';
import type { WantedUser } from '../adapter.ts';
import { fitsInPath } from '../http/address.ts';
import { PanelError } from '../panel-error.ts';
import { Pause } from '../pause.ts';
import { rowId } from '../quantities.ts';
import { readRow, parseListed } from '../rows.ts';
import {
  type Account,
  type Client,
  clientFields,
  type Clients,
  type Inbound,
  randomToken,
  segment,
  unaddressable,
  usageIfAny,
} from './account.ts';
import type { Api } from './api.ts';
import { nameTaken, hasReported } from './dialect.ts';
import { inboundSchedule, mostFrequent } from './schedules.ts';

/** Schedules come only in a reply that holds every client's counter, which is too much for each change. */
const SCHEDULES_KEPT_MS = MINUTE;
/** Version 2 allowed these in a name or a link. Version 3 keeps such a client, but will not write it. */
const FORBIDDEN = /[ /\\\p{Cc}]/u;
/** Starts the comment of a client until it is on all its inbounds, which the panel writes one by one. */
const UNFINISHED = 'Unfinished by Tallywire: ';

const clientRecord = clientFields.extend({
  email: z.string(),
  uuid: z.string(),
  allowedIPs: z.string().optional(),
  inboundIds: z.array(rowId).nullish(),
  traffic: usageIfAny,
});
const named = z.object({ email: z.string() });
const oneClient = z.object({ client: named.loose(), inboundIds: z.unknown().optional() });
const scheduled = z.object({ id: rowId, trafficReset: inboundSchedule });
const bulkResult = z.object({ skipped: z.array(z.object({ reason: z.string() })).nullish() });
const inboundOption = z.object({
  id: rowId,
  remark: z.string(),
  protocol: z.string(),
  port: z.number(),
  enable: z.boolean().default(true),
  ssMethod: z.string().optional(),
});
type ClientRecord = z.infer<typeof clientRecord>;

/** From 3.1: one record and one counter for a client, whatever inbounds it is on. */
export class V3Clients implements Clients {
  readonly #api: Api;
  readonly #schedulesKept: Pause;
  #schedules = new Map<number, ResetPeriod | null>();

  constructor(api: Api, clock: Clock) {
    this.#api = api;
    this.#schedulesKept = new Pause(clock);
  }

  async inbounds(): Promise<Inbound[]> {
    const options = await this.#api.readAll('/inbounds/options', inboundOption);
    return options.map((option) => Object.assign(option, { method: option.ssMethod }));
  }

  async all(): Promise<Account[]> {
    await this.#readSchedules();
    const records = parseListed(await this.#api.readAll('/clients/list', z.unknown()), clientRecord);
    return records.flatMap((found) => (found && isFinished(found) ? this.#accountOf(found) : []));
  }

  async find(name: string): Promise<Account | null> {
    const found = await this.#findRecord(name);
    if (!found || !isFinished(found)) return null;
    if (this.#schedulesKept.left() === 0) await this.#readSchedules();
    if (fitsInPath(name))
      found.traffic = await this.#api.read(`/clients/traffic/${segment(name)}`, usageIfAny);
    return this.#accountOf(found);
  }

  async add({ username, marker }: WantedUser, terms: Client, inbounds: Inbound[]): Promise<void> {
    const comment = UNFINISHED + marker;
    const begun = await this.#findRecord(username);
    if (begun && begun.comment !== comment) throw nameTaken();
    // With the same subscription id, the panel adds only the inbounds that are still missing.
    const client = {
      ...terms,
      email: username,
      comment,
      security: 'auto',
      subId: begun?.subId ?? randomToken(),
    };
    await this.#api.write('/clients/add', { client, inboundIds: inbounds.map(({ id }) => id) });
    const added = await this.#findRecord(username);
    if (!added) throw new PanelError('faulted', phrase('panels.clientNotShown'));
    // This also undoes the panel's switching on of every new client.
    await this.change(this.#accountOf(added), () => ({ ...terms, comment: marker }));
  }

  async change({ name, head: { client } }: Account, changes: (client: Client) => Client): Promise<void> {
    const fields = changes(client);
    if (fitsInPath(name) && !FORBIDDEN.test(fields.email ?? name)) {
      // Left empty, the link stays as it is.
      const subId = FORBIDDEN.test(client.subId ?? '') ? '' : client.subId;
      return this.#api.write(`/clients/update/${segment(name)}`, { ...client, subId, ...fields });
    }
    const { enable, totalGB = client.totalGB, expiryTime = client.expiryTime, ...rest } = fields;
    const addBytes = stepsBetween(client.totalGB, totalGB, 1, 0);
    // The books know an expiry only to the second.
    const addDays = stepsBetween(client.expiryTime, expiryTime, DAY, SECOND - 1);
    if (Object.keys(rest).length > 0 || addBytes === null || addDays === null) throw unaddressable();
    // Relative, but safe to repeat: each attempt works it out from a fresh reading.
    if (addBytes || addDays) await this.#inBulk('bulkAdjust', name, { addBytes, addDays });
    await this.#inBulk(enable ? 'bulkEnable' : 'bulkDisable', name);
  }

  async resetUsage(account: Account, wasSpent: boolean): Promise<void> {
    const { name, head } = account;
    const plain = isPlain(name);
    if (plain) await this.#api.write(`/clients/resetTraffic/${segment(name)}`);
    else await this.#inBulk('bulkResetTraffic', name);
    // The panel's reset also switches the client on, but may drop its flow, and skips a client that it cannot
    // write. In those cases we switch it on ourselves.
    if (!head.client.enable && (plain ? head.client.flow : wasSpent)) {
      await this.change(account, () => ({ enable: true }));
    }
  }

  async remove(name: string): Promise<void> {
    if (!(await this.#findRecord(name))) return;
    if (fitsInPath(name)) await this.#api.write(`/clients/del/${segment(name)}`);
    else await this.#inBulk('bulkDel', name);
  }

  /** These routes take names in the body, and answer with success even when they skip one. */
  async #inBulk(route: string, name: string, fields?: object): Promise<void> {
    // They trim a name, and would reach another client.
    if (name !== name.trim()) throw unaddressable();
    const [skipped] =
      (await this.#api.post(`/clients/${route}`, { emails: [name], ...fields }, bulkResult)).skipped ?? [];
    if (skipped)
      throw new PanelError('faulted', phrase('panels.reported', { reason: quote(skipped.reason) }));
  }

  async #findRecord(name: string): Promise<ClientRecord | null> {
    if (!fitsInPath(name)) {
      const rows = await this.#api.readAll('/clients/list', z.unknown());
      const row = rows.find((each) => named.safeParse(each).data?.email === name);
      return row === undefined ? null : readRow(row, clientRecord);
    }
    try {
      const { client, inboundIds } = await this.#api.read(`/clients/get/${segment(name)}`, oneClient);
      return readRow({ ...client, inboundIds }, clientRecord);
    } catch (error) {
      if (hasReported(error, '(record not found')) return null;
      throw error;
    }
  }

  async #readSchedules(): Promise<void> {
    const inbounds = await this.#api.readAll('/inbounds/list/slim', scheduled);
    this.#schedules = new Map(inbounds.map(({ id, trafficReset }) => [id, trafficReset]));
    this.#schedulesKept.begin(SCHEDULES_KEPT_MS);
  }

  /** A record is read with its row number in `id`, and written with its UUID there. */
  #accountOf({ uuid, allowedIPs, inboundIds, traffic: usage, ...fields }: ClientRecord): Account {
    const client = { ...fields, id: uuid, allowedIPs: allowedIPs?.split(/[\s,]+/).filter(Boolean) };
    const resetEvery = mostFrequent(inboundIds?.map((id) => this.#schedules.get(id)) ?? []);
    return {
      name: fields.email,
      head: { client, usage, resetEvery, inboundIds: inboundIds ?? [] },
      others: [],
    };
  }
}

function isFinished({ comment }: ClientRecord): boolean {
  return !comment?.startsWith(UNFINISHED);
}

/**
 * How many steps `bulkAdjust` must add, or null if it cannot get there. It never makes or ends an unlimited
 * value, and never starts a first-use term, which is below zero and grows downwards.
 */
function stepsBetween(
  from: Client['totalGB'],
  to: Client['totalGB'],
  step: number,
  slack: number,
): number | null {
  if (Math.sign(from ?? 0) !== Math.sign(to ?? 0)) return null;
  const gap = Math.abs(to ?? 0) - Math.abs(from ?? 0);
  const steps = Math.round(gap / step);
  const surplus = steps * step - gap;
  return surplus >= 0 && surplus <= slack ? steps : null;
}

function isPlain(name: string): boolean {
  return fitsInPath(name) && !FORBIDDEN.test(name);
}
