const printed = new Set<string>();

/** Prints each warning on standard error, unless this process has printed it before. */
export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!printed.has(warning)) console.warn(`warning: ${warning}`);
    printed.add(warning);
  }
}
