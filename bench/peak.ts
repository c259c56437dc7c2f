/** The most memory that this process has held, in MB. Linux only. */
export function peakMemory(): number {
  return Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) / 1000;
}
