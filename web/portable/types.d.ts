// What web/pack supplies from the portable build, and as much of Emscripten's runtime as its hosts use.
type Bytes = Uint8Array<ArrayBuffer>;

declare module "barline-program" {
  export type Stream = { fd: number; path: string; flags: number; position: number };
  export type Runtime = {
    HEAPU8: Bytes;
    ENV: Record<string, string | undefined>;
    FS: Omit<typeof FS, "ErrnoError" | "getStream" | "lookupNode"> & {
      ErrnoError: new (errno: number) => Error;
      streams: unknown[];
      getStream(fd: number): Stream | undefined;
      createStream(stream: object): Stream;
      access(path: string, mode: number): unknown;
      lookupNode(parent: { hostPath?: string }, name: string): object;
    };
    SYSCALLS: object;
    _barline_command(): number;
    _barline_route(): void;
  };
  export default function createRuntime(settings: object): Promise<Runtime>;
}

declare module "barline-description" {
  const json: string;
  export default json;
}

declare module "barline-worker" {
  const source: string;
  export default source;
}
