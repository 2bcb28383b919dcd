/** Every new window would load these pages of the browser's own, which takes over a second of processor time. */
const OMNIBOX = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "AimEnabled",
  "LensOverlay",
];
/** Only the last such flag counts, so this one must repeat what Playwright's own keeps out of the way. */
const FOR_AUTOMATION = [
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
];

export const LEAN_FLAGS = [`--disable-features=${[...OMNIBOX, ...FOR_AUTOMATION].join(",")}`];
