/** A longer link would not scan from a screen, and the encoder throws on a much longer one. */
export const MAX_QR_LENGTH = 700;
