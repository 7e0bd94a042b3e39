import { verbatim } from '../../contract/phrases/phrase.ts';
import type { Line, PanelKind, UserChange, WantedUser } from '../../main/panels/adapter.ts';
import { MemoryPanel } from '../../main/panels/memory/memory-panel.ts';
import { PanelError } from '../../main/panels/panel-error.ts';

/** A router that enforces nothing, and counts only the connection that is up. */
export class MemoryRouter extends MemoryPanel {
  readonly lines = new Map<string, Partial<Line>>();
  readonly silent = new Set<string>();
  readonly pinged: string[] = [];
  fault: 'refuse' | 'lose the answer' | null = null;
  #connections = 0;

  readonly kind: PanelKind = {
    kind: 'router',
    label: 'Sample router',
    abilities: {
      enforcesLimit: false,
      enforcesExpiry: false,
      rename: true,
      newLink: false,
      lines: true,
      wanCheck: true,
    },
    credentials: ['login'],
    connect: () => this,
  };

  dial(username: string, address: string, usedBytes = 0) {
    const connectionId = `c${++this.#connections}`;
    Object.assign(this.users.get(username)!, { online: { address }, connectionId, usedBytes });
  }

  hangUp(username: string) {
    const offline = {
      online: null,
      connectionId: null,
      usedBytes: 0,
      lifetimeBytes: null,
      subscriptionUrl: null,
    };
    Object.assign(this.users.get(username)!, offline);
  }

  override async create(wanted: WantedUser) {
    await super.create(wanted);
    this.hangUp(wanted.username);
    return this.update(wanted);
  }

  override async update(wanted: UserChange) {
    if (this.fault === 'refuse') throw new PanelError('refused', verbatim('Not now.'));
    this.lines.set(wanted.username, { ...this.lines.get(wanted.username), ...wanted.line });
    if (this.fault) throw new PanelError('faulted', verbatim('No answer.'));
    if (!wanted.enabled) this.hangUp(wanted.username);
    return super.update(wanted);
  }

  override async resetUsage() {}

  async ping(address: string) {
    this.pinged.push(address);
    return !this.silent.has(address);
  }
}
