export function useOwnFonts(): void {
  document.documentElement.classList.add("own-fonts");
}

/** On a first visit the fonts would share a slow connection with the core, so they wait for the first answers. */
export function fontsAreAtHand(): boolean {
  return import.meta.env.MODE === "single-file" || Boolean(navigator.serviceWorker?.controller);
}
