export default {
  'server.tooMany': 'Too many {{of, phrase}}. Try again in {{seconds, number}} s.',
  'server.invalidJson': 'The body is not valid JSON: {{cause}}',
  'server.eventStreams': 'open event streams',
  'server.actAs': "X-Act-As must be a reseller's id.",
  'server.invalidKey': 'This key is not valid.',
  'server.signInEnded': 'This sign-in has ended.',
  'server.otherSite': 'Requests from other sites are refused.',
  'server.unknownHost':
    'This server does not answer to that host name. Add it under Sharing in Settings, or with --allow-host.',
  'server.noTls':
    'Other computers can reach this server without TLS, so passwords and keys cross the network readable. Give it a certificate, or keep it behind a proxy that has one.',
  'server.notOwnAddress': '{{host}} is not an address of this computer.',
  'server.portForbidden': 'The system does not allow port {{port}}. Choose one above 1023.',
  'server.portInUse': 'Port {{port}} is in use. Choose another, or 0 for any free one.',
  'server.invalidProxy': 'The proxy "{{proxy}}" is not an IP address or a CIDR range.',
  'server.notPem': 'These are not a PEM certificate and its key without a passphrase ({{cause, phrase}}).',
  'server.emptyFile': 'a file is empty',
  'server.tlsFileUnreadable': 'The {{file, word}} file cannot be read: {{cause}}',
  'server.tlsFileMissing': 'TLS also needs the {{file, word}} file.',
  'server.notFound': 'Nothing is at this address. Methods are called as POST /api/v1/METHOD.',
  'server.bodyTooLarge':
    'The body is over the limit of {{most, number}} MiB ({{publicMost, number}} KiB for a public method, {{importMost, number}} MiB for an imported file).',
  'server.sharingChanged': 'Changed the sharing settings',
  'server.sharingOn': 'Switched on sharing',
  'server.sharingOff': 'Switched off sharing',
  'server.sharingUnreadable': '{{file}} cannot be read. Set sharing up again.',
  'server.requests': 'requests',
} as const satisfies Record<`server.${string}`, string>;
