export const INITIAL = { recorders: 1, options: {}, headless: {} };

export const hear = (name) => (value) => (window.heard ??= []).push([name, value]);
