import { isAscii, isUtf8 } from 'node:buffer';
import { FileError } from '../../base/errors.js';
import { BOM, type DecodedText, type Encoding, splitBom } from './decoded-text.js';

export function decode(bytes: Buffer): DecodedText {
  const encoding = detectEncoding(bytes);
  if (encoding === 'utf16be') return splitBom(Buffer.from(bytes).swap16().toString('utf16le'), encoding);
  // ASCII reads the same as Latin-1, which is a plain copy.
  return splitBom(bytes.toString(encoding === 'utf8' && isAscii(bytes) ? 'latin1' : encoding), encoding);
}

/** The ASCII of a file that `decode` refuses, which is enough to tell whether it may hold a site. */
export function decodeRoughly(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\0\x80-\xff]+/g, '');
}

export function encode({ text, encoding, bom }: DecodedText): Buffer {
  const whole = bom ? BOM + text : text;
  return encoding === 'utf16be' ? Buffer.from(whole, 'utf16le').swap16() : Buffer.from(whole, encoding);
}

/** In Shift JIS, GBK and Big5 a character's second byte can look like the backslash of an escape. */
export function refuseAmbiguousEscapes({ text, encoding }: DecodedText): void {
  const doubt = encoding === 'latin1' ? /[\x81-\xfe]\\["'`]/.exec(text) : null;
  if (!doubt) return;
  throw new FileError(
    'encoding',
    'the file is not UTF-8, and where this string ends depends on its code page; save it as UTF-8',
    doubt.index,
  );
}

/** A name in an unknown code page is not a name to the parser. */
export function withCodePageHint(error: unknown, { encoding }: DecodedText): unknown {
  if (encoding !== 'latin1' || !(error instanceof FileError) || error.kind !== 'syntax') return error;
  return new FileError(
    'syntax',
    `${error.message} The file is not UTF-8, which may be the cause.`,
    error.offset,
  );
}

function detectEncoding(bytes: Buffer): Encoding {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') {
    throw new FileError('encoding', 'UTF-32 is not supported; save the file as UTF-8');
  }
  if (mark.startsWith('fffe') || mark.startsWith('feff')) {
    if (bytes.length % 2)
      throw new FileError('encoding', 'the UTF-16 text ends in the middle of a character');
    return mark.startsWith('fffe') ? 'utf16le' : 'utf16be';
  }
  if (looksWide(bytes)) {
    throw new FileError(
      'encoding',
      'the file looks like UTF-16 or UTF-32 without a byte-order mark; save it as UTF-8',
    );
  }
  if (isUtf8(bytes)) return 'utf8';
  if (mark.startsWith('efbbbf')) {
    throw new FileError(
      'encoding',
      'the file starts with a UTF-8 byte-order mark but holds bytes that are not UTF-8',
    );
  }
  return 'latin1';
}

function looksWide(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 256);
  if (!head.includes(0)) return false;
  const share = (passes: (byte: number) => boolean): number => head.filter(passes).length / head.length;
  return share((byte) => byte === 0) > 0.3 && share((byte) => byte >= 32 && byte < 127) > 0.15;
}

/** Text for a reader. Bytes of an unknown code page are shown as Windows-1252, the likeliest. */
export function displayText(text: string, encoding: Encoding | undefined): string {
  // Streaming avoids a shortcut in some Node releases that decodes this code page as Latin-1.
  return encoding === 'latin1'
    ? new TextDecoder('windows-1252').decode(Buffer.from(text, 'latin1'), { stream: true })
    : text;
}
