/** The copy for offline use is fetched once the first answers have had the connection to themselves. */
const DELAY_MS = 1500;

export function keepForOffline(): void {
  setTimeout(async () => {
    try {
      await navigator.serviceWorker.register("service-worker.js");
    } catch {
      // Plain HTTP and private windows have no service workers. The page then needs its host.
    }
  }, DELAY_MS);
}
