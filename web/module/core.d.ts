// What web/pack supplies from the WebAssembly build.
declare module "barline-core" {
  export default function createCore(settings: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
  }): Promise<{
    HEAPU8: Uint8Array<ArrayBuffer>;
    _barline_request(size: number): number;
    _barline_ask(): number;
    _barline_answer(): number;
    _barline_data(): number;
    _barline_data_size(): number;
  }>;
}

declare module "barline-core-bytes" {
  const base64: string;
  export default base64;
}
