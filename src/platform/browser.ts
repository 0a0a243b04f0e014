import { fetchBytes } from "./fetch.js";
import type { Platform } from "./platform.js";

export const platform: Platform = {
  read: fetchBytes,
  resolve: (name: string, from: string): string => new URL(name, new URL(from, globalThis.location?.href)).href,
};
