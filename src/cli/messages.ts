/** Ends the command with exit code 1. The message is ready to print, and may have several lines. */
export class Refusal extends Error {}

/** A fault in the arguments or the files, which has no place in a model. */
export function refusal(message: string): Refusal {
  return new Refusal(`phasor: ${message}`);
}

/** Models and links are strangers' text, so nothing that a terminal would act on is passed to it. */
export function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, " ");
}

export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

const causes = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EBUSY", "another program has it open"],
  ["ENOSPC", "the disk is full"],
  ["ENAMETOOLONG", "its name is too long"],
]);

export function codeOf(fault: unknown): string | undefined {
  return (fault as NodeJS.ErrnoException | undefined)?.code;
}

export function causeOf(fault: unknown): string {
  return causes.get(codeOf(fault) ?? "") ?? (fault instanceof Error ? fault.message : String(fault));
}
