import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/**
 * A real mail server on loopback.
 * `faults` are what the next messages get: a reply code, or a function that is called in place of replying.
 */
export async function listenForMail() {
  const mails: (ParsedMail & { recipients: string[] })[] = [];
  const faults: (number | (() => void))[] = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 10,
    onAuth: ({ username, password }, _session, done) =>
      password === 'sample-password' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onData(stream, { envelope }, done) {
      simpleParser(stream, (error, mail) => {
        if (error) return done(error);
        const fault = faults.shift();
        if (typeof fault === 'number')
          return done(Object.assign(new Error('Not now'), { responseCode: fault }));
        mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
        return fault ? fault() : done();
      });
    },
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.server.address() as AddressInfo;
  const smtp = { port, security: 'none', from: 'billing@example.com' } as const;
  const gateway = {
    channel: 'email',
    address: '127.0.0.1',
    smtp,
    account: 'mailer',
    secret: 'sample-password',
  } as const;
  return { mails, faults, gateway, stop: () => new Promise<void>((resolve) => server.close(resolve)) };
}
