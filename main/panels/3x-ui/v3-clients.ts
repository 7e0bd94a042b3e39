import { z } from 'zod';
import { PanelError } from '../panel-error.ts';
import type { WantedUser } from '../panel.ts';
import { rowId } from '../quantities.ts';
import {
  type Account,
  type Client,
  clientFields,
  type Clients,
  fitsInPath,
  type Inbound,
  randomToken,
  segment,
  usageRow,
  type UsageRow,
} from './account.ts';
import type { Api } from './api.ts';
import { nameTaken } from './dialect.ts';

/** Starts the comment of a client until it is on all its inbounds, which the panel writes one by one. */
const UNFINISHED = 'Unfinished by Tallywire: ';

const record = clientFields.extend({
  email: z.string(),
  uuid: z.string(),
  allowedIPs: z.string().optional(),
});
const listedRecord = record.extend({ traffic: usageRow.nullish() });
const inboundOption = z.object({
  id: rowId,
  remark: z.string(),
  protocol: z.string(),
  port: z.number(),
  enable: z.boolean().default(true),
  ssMethod: z.string().optional(),
});
type ClientRecord = z.infer<typeof record>;

/** From 3.1: one record and one counter for a client, whatever inbounds it is on. */
export class V3Clients implements Clients {
  readonly #api: Api;

  constructor(api: Api) {
    this.#api = api;
  }

  async inbounds(): Promise<Inbound[]> {
    const options = await this.#api.readAll('/inbounds/options', inboundOption);
    return options.map((option) => Object.assign(option, { method: option.ssMethod }));
  }

  async all(): Promise<Account[]> {
    const records = await this.#api.readAll('/clients/list', listedRecord);
    return records.filter(isFinished).map(({ traffic, ...fields }) => accountOf(fields, traffic));
  }

  async find(name: string): Promise<Account | null> {
    const found = await this.#record(name);
    if (!found || !isFinished(found)) return null;
    return accountOf(found, await this.#api.read(`/clients/traffic/${segment(name)}`, usageRow.nullable()));
  }

  async add({ username, marker }: WantedUser, terms: Client, inbounds: Inbound[]): Promise<void> {
    const comment = UNFINISHED + marker;
    const begun = await this.#record(username);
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
    const added = await this.#record(username);
    if (!added) throw new PanelError('faulted', 'The panel accepted the client but does not show it.');
    // This also undoes the panel's switching on of every new client.
    await this.change(accountOf(added), () => ({ ...terms, comment: marker }));
  }

  change({ name, head }: Account, changes: (client: Client) => Client): Promise<void> {
    return this.#api.write(`/clients/update/${segment(name)}`, { ...head.client, ...changes(head.client) });
  }

  async resetUsage(account: Account): Promise<void> {
    await this.#api.write(`/clients/resetTraffic/${segment(account.name)}`);
    // The reset switches a client on from a record that may lack its flow.
    const { enable, flow } = account.head.client;
    if (!enable && flow) await this.change(account, () => ({ enable: true }));
  }

  async remove(name: string): Promise<void> {
    if (await this.#record(name)) await this.#api.write(`/clients/del/${segment(name)}`);
  }

  async #record(name: string): Promise<ClientRecord | null> {
    if (!fitsInPath(name)) return null;
    try {
      return (await this.#api.read(`/clients/get/${segment(name)}`, z.object({ client: record }))).client;
    } catch (error) {
      if (error instanceof PanelError && error.message.includes('(record not found')) return null;
      throw error;
    }
  }
}

function isFinished({ comment }: ClientRecord): boolean {
  return !comment?.startsWith(UNFINISHED);
}

/** A record is read with its row number in `id`, and written with its UUID there. */
function accountOf({ uuid, allowedIPs, ...fields }: ClientRecord, usage?: UsageRow | null): Account {
  const client = { ...fields, id: uuid, allowedIPs: allowedIPs?.split(/[\s,]+/).filter(Boolean) };
  return { name: fields.email, head: { client, usage: usage ?? undefined }, others: [] };
}
