/** A package on npm, of which the recogniser needs a few files. */
export interface Part {
  name: string;
  version: string;
  /** The size of its archive, for showing progress. */
  bytes: number;
  /** Each file's path in the package, its name in our folder, and its SHA-256. */
  files: [path: string, name: string, sha256: string][];
}

/** All are MIT-licensed. A change here needs a new name for the folder, in `speechFolder`. */
export const PARTS: Part[] = [
  {
    name: "@moonshine-ai/moonshine-js",
    version: "0.1.29",
    bytes: 21_514_347,
    files: [
      [
        "dist/model/tiny/quantized/encoder_model.onnx",
        "encoder_model.onnx",
        "c6fc4b7bc5af75c0591fd157a1f3829b533d18e9769a888fd95a62e470dd4f4a",
      ],
      [
        "dist/model/tiny/quantized/decoder_model_merged.onnx",
        "decoder_model_merged.onnx",
        "eed87831c3a6103534aae7d47a5d485025c659a1323901513961c39fe8a1a367",
      ],
    ],
  },
  {
    name: "onnxruntime-web",
    version: "1.31.1",
    bytes: 34_586_352,
    files: [
      [
        "dist/ort.wasm.bundle.min.mjs",
        "onnxruntime.mjs",
        "51bd7168175767324ab0acfcfc4ca94a096a3826e3ebac9ccc4f195eb865f8dd",
      ],
      [
        "dist/ort-wasm-simd-threaded.wasm",
        "onnxruntime.wasm",
        "4b884c203b0fa48d057be3332c65513ff85aa3c5bddd6946acc0fab7ecda001d",
      ],
    ],
  },
  {
    name: "llama-tokenizer-js",
    version: "1.2.2",
    bytes: 388_950,
    files: [
      [
        "llama-tokenizer.js",
        "tokenizer.mjs",
        "34a7b9f7579d40486444590c37cba6564ef40c3dd98ecdfc2f7c886ae72c898d",
      ],
    ],
  },
  {
    name: "opus-decoder",
    version: "0.7.12",
    bytes: 142_208,
    files: [
      [
        "dist/opus-decoder.min.js",
        "opus-decoder.js",
        "68a08546a23df78bc837808af82af5a7550899ed5e17e281826dc2b3320dccdf",
      ],
    ],
  },
];
