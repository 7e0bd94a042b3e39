import type { Download } from '../../kernel/calls/downloads.ts';

/** Sent with everything that the desktop and the server give a browser engine. */
export const securityHeaders = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    // Mantine writes its theme into style elements.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export function downloadHeaders({ fileName, contentType }: Download) {
  const plainName = fileName.replaceAll(/[^\w.-]/g, '_');
  const exactName = encodeURIComponent(fileName.replaceAll(/['()*]/g, '_'));
  return {
    'content-type': contentType,
    'content-disposition': `attachment; filename="${plainName}"; filename*=UTF-8''${exactName}`,
    'cache-control': 'no-store',
  };
}
