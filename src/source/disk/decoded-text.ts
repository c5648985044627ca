/** `latin1` stands for any ASCII-based code page: it maps every byte to one character and back. */
export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

export interface DecodedText {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  bom: boolean;
}

export const BOM = '\uFEFF';

export function splitBom(whole: string, encoding: Encoding = 'utf8'): DecodedText {
  const bom = whole.startsWith(BOM);
  return { text: bom ? whole.slice(1) : whole, encoding, bom };
}
