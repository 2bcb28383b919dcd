export interface LevelMeter {
  /** From 0 to 1. */
  read(): number;
  close(): void;
}

export function createLevelMeter(stream: MediaStream): LevelMeter {
  const audio = new AudioContext();
  const analyser = new AnalyserNode(audio, { fftSize: 2048 });
  const samples = new Float32Array(analyser.fftSize);
  audio.createMediaStreamSource(stream).connect(analyser);
  return {
    read() {
      analyser.getFloatTimeDomainData(samples);
      // The root brings ordinary speech to the middle of the scale.
      return Math.min(1, Math.sqrt(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)));
    },
    close: () => void audio.close().catch(() => {}),
  };
}
