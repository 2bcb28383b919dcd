/** How far a medium may stray from the clock before it is put back. */
const DRIFT_SECONDS = 0.25;

/** The session's clock. Media follow it, and it runs just as well with none. */
export class Player {
  t = 0;
  playing = false;
  rate = 1;
  muted = false;
  readonly #media = new Set<HTMLMediaElement>();
  readonly #listeners = new Set<() => void>();
  #frame = 0;

  constructor(readonly duration: number) {}

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** A medium follows from when it has loaded until it is detached. */
  attach(medium: HTMLMediaElement): void {
    this.#media.add(medium);
    this.#update(0);
  }

  detach(medium: HTMLMediaElement): void {
    this.#media.delete(medium);
  }

  seek(t: number): void {
    this.t = Math.max(0, Math.min(this.duration, t));
    this.#update(0);
  }

  set(settings: { rate?: number; muted?: boolean }): void {
    Object.assign(this, settings);
    this.#update();
  }

  toggle(): void {
    if (this.playing) return this.pause();
    if (this.t >= this.duration) this.t = 0;
    this.playing = true;
    this.#update();
    this.#tick(performance.now());
  }

  pause(): void {
    cancelAnimationFrame(this.#frame);
    this.playing = false;
    this.#update();
  }

  #tick(since: number): void {
    this.#frame = requestAnimationFrame(() => {
      const now = performance.now();
      // A medium that is playing sets the pace, so that the lists wait while it buffers.
      const leader = [...this.#media].find((medium) => !medium.paused && !medium.ended);
      const t = leader?.currentTime ?? this.t + ((now - since) / 1000) * this.rate;
      this.t = Math.min(this.duration, Math.max(this.t, t));
      if (this.t >= this.duration) return this.pause();
      this.#update();
      this.#tick(now);
    });
  }

  #update(tolerance = DRIFT_SECONDS * Math.max(1, this.rate)): void {
    for (const medium of this.#media) {
      const target = Math.min(this.t, medium.duration || 0);
      const isSettling = medium.seeking && tolerance > 0;
      if (!isSettling && Math.abs(medium.currentTime - target) > tolerance) medium.currentTime = target;
      medium.playbackRate = this.rate;
      medium.muted = this.muted;
      // Playing a medium that has ended would start it over.
      if (!this.playing || this.t >= medium.duration) medium.pause();
      // A pause that interrupts it rejects this, and the clock goes on without a medium that will not play.
      else if (medium.paused && !medium.ended) medium.play().catch(() => {});
    }
    for (const listener of this.#listeners) listener();
  }
}
