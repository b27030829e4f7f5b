import { wait } from "./motion.ts";
import type { Recording, Shot } from "./recording.ts";

/** What a player needs from the view that shows it. */
export interface Screen {
  /** Runs the player's one task, stopping the one before it. */
  run(task: (signal: AbortSignal) => Promise<void>): void;
  halt(): void;
  /** What it says about the step on show. */
  sentence(): string;
  /** The player has come to another step. */
  moved(): void;
  /** The player has come to rest. */
  rested(): void;
}

/** A drawn step stays for as long as its sentence takes to skim. */
const readingMsPerLetter = 25;
/** A large flow moves several steps at each beat, so that its length does not grow with its size. */
const plottedBeatMs = 100;
const plottedBeats = 400;

/** A position in a recording, which can be moved or set running. */
export class Player {
  recording: Recording | undefined;
  at = 0;
  playing = false;
  #speed = 1;

  constructor(private readonly screen: Screen) {}

  get shot(): Shot | undefined {
    return this.recording?.shots[this.at];
  }

  /** Takes another recording, or none, and disposes of the old one. */
  insert(recording: Recording | undefined): void {
    this.stop();
    this.recording?.dispose();
    this.recording = recording;
    this.at = 0;
  }

  /** Shows a step, or the nearest to it that has been recorded. */
  show(index: number): void {
    this.at = Math.max(0, Math.min(index, this.recording?.last ?? 0));
    this.screen.moved();
  }

  goTo(index: number): void {
    const { recording } = this;
    if (!recording) return;
    if (!recording.reaches(index)) {
      this.#run(index > recording.last + 1, (signal) => this.#follow(recording, index, signal));
      return;
    }
    this.stop();
    this.show(index);
    this.screen.rested();
  }

  play(): void {
    const { recording } = this;
    if (!recording) return;
    const stride = recording.original ? 1 : Math.ceil(recording.instance.variables / plottedBeats);
    const beatMs = () => (recording.original ? readingMsPerLetter * this.screen.sentence().length : plottedBeatMs);
    const beat = (signal: AbortSignal) => wait(beatMs() / this.#speed, signal);
    this.#run(true, async (signal) => {
      if (this.shot?.step.done) {
        this.show(0);
        await beat(signal);
      }
      while (!this.shot?.step.done) {
        const next = this.at + stride;
        if (recording.reaches(next)) this.show(next);
        else await this.#follow(recording, next, signal);
        if (!this.shot?.step.done) await beat(signal);
      }
    });
  }

  pause(): void {
    this.stop();
    this.screen.rested();
  }

  /** Stops without a word to the screen, for when the view itself is about to move the player. */
  stop(): void {
    this.screen.halt();
    this.playing = false;
  }

  setSpeed(speed: number): void {
    this.#speed = speed;
  }

  /** Has the solver work towards a step, and shows each one on the way that it reports. */
  #follow(recording: Recording, index: number, signal: AbortSignal): Promise<void> {
    return recording.extendTo(index, signal, () => this.show(index));
  }

  #run(playing: boolean, task: (signal: AbortSignal) => Promise<void>): void {
    this.playing = playing;
    this.screen.run(async (signal) => {
      try {
        await task(signal);
      } finally {
        if (!signal.aborted) {
          this.playing = false;
          this.screen.rested();
        }
      }
    });
  }
}
