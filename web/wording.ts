// The library's messages speak of the command's flags. The page has none, and says the same in its own terms.

export function forThePage(message: string): string {
  const renamed = message.replace(/--format[ =]([\w-]+)/g, "the format “$1”");
  const [cause, ...advice] = renamed.split("; ");
  const namesCommand = /--[a-z]{2}|`cyclo /;
  return [cause.replace(/--([a-z]{2}[\w-]*)/g, "“$1”"), ...advice.filter((clause) => !namesCommand.test(clause))].join(
    "; ",
  );
}
