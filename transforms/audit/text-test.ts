export function mayHaveNotice(text: string): boolean {
  return /\bin\b|hasOwnProperty|undefined|void\b/.test(text);
}
