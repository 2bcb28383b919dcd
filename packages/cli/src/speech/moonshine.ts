import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SAMPLE_RATE } from "./utterances";

/** The little that is used of onnxruntime, which is no dependency and so brings no types. */
interface Tensor {
  data: Float32Array;
}
type Tensors = Record<string, Tensor>;
interface Runtime {
  env: { wasm: object; logLevel: string };
  Tensor: new (type: string, data: ArrayLike<unknown>, shape: number[]) => Tensor;
  InferenceSession: {
    create(model: Uint8Array): Promise<{ inputNames: string[]; run(inputs: Tensors): Promise<Tensors> }>;
  };
}

const [START, END] = [1, 2];
/** The model has a few tokens more, which stand for no text. */
const VOCABULARY = 32_000;
const EMPTY_CACHE_SHAPE = [0, 8, 1, 36];
/** Faster than anyone speaks. The limit stops a decoder that has begun to repeat itself. */
const MAX_TOKENS_A_SECOND = 6.5;
/**
 * The model tends to end before its first word when an utterance has a quiet start, as after a mouse click. Measured,
 * ending then leads the best word by up to 3, and by 4.5 or more on sounds that are not speech.
 */
const EARLY_END_HANDICAP = 4;

/** Loads Moonshine tiny, and returns what turns one utterance of mono samples into text. */
export async function loadMoonshine(folder: string): Promise<(samples: Float32Array) => Promise<string>> {
  const load = <Module>(name: string): Promise<Module> => import(pathToFileURL(join(folder, name)).href);
  const { env, Tensor, InferenceSession } = await load<Runtime>("onnxruntime.mjs");
  const { default: tokenizer } = await load<{ default: { decode(tokens: number[]): string } }>(
    "tokenizer.mjs",
  );
  env.logLevel = "error";
  Object.assign(env.wasm, { numThreads: 1, wasmBinary: await readFile(join(folder, "onnxruntime.wasm")) });
  const encoder = await InferenceSession.create(await readFile(join(folder, "encoder_model.onnx")));
  const decoder = await InferenceSession.create(await readFile(join(folder, "decoder_model_merged.onnx")));
  const cacheNames = decoder.inputNames.filter((name) => name.startsWith("past_key_values."));

  return async (samples) => {
    const encoded = await encoder.run({ input_values: new Tensor("float32", samples, [1, samples.length]) });
    const cache = Object.fromEntries(
      cacheNames.map((name) => [name, new Tensor("float32", [], EMPTY_CACHE_SHAPE)]),
    );
    const tokens = [START];
    while (tokens.length <= 2 + (MAX_TOKENS_A_SECOND * samples.length) / SAMPLE_RATE) {
      const isFirst = tokens.length === 1;
      const output = await decoder.run({
        input_ids: new Tensor("int64", [BigInt(tokens.at(-1)!)], [1, 1]),
        encoder_hidden_states: encoded.last_hidden_state!,
        use_cache_branch: new Tensor("bool", [!isFirst], [1]),
        ...cache,
      });
      const scores = output.logits!.data;
      if (isFirst) scores[END]! -= EARLY_END_HANDICAP;
      const token = indexOfLargest(scores);
      if (token === END) break;
      tokens.push(token);
      // The encoder's part of the cache is output only with the first token, so it is not overwritten later.
      for (const name of cacheNames)
        if (isFirst || name.includes(".decoder."))
          cache[name] = output[name.replace("past_key_values", "present")]!;
    }
    return tokenizer.decode(tokens.filter((token) => token < VOCABULARY)).trim();
  };
}

function indexOfLargest(scores: Float32Array): number {
  let best = 0;
  for (let index = 1; index < scores.length; index++) if (scores[index]! > scores[best]!) best = index;
  return best;
}
