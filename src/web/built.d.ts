// What tools/build.ts makes, and bundles with the sources.
declare module "aspcount-corpus" {
  export const files: Record<string, string>;
  export const examples: import("./tools/example").Example[];
}

/** A digest of the build. Each file is fetched with it, so a cache never mixes two builds. */
declare const BUILD: string;
