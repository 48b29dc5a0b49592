/** What a run has opened, to be closed in reverse order whether it ends well or not. */
export class Resources {
  readonly #closers: (() => unknown)[] = [];
  #closing: Promise<void> = Promise.resolve();

  add(close: () => unknown): void {
    this.#closers.push(close);
  }

  /** One that fails does not keep the rest open. Its error is thrown at the end. */
  close(): Promise<void> {
    this.#closing = this.#closing.catch(() => {}).then(() => this.#closeAll());
    return this.#closing;
  }

  async #closeAll(): Promise<void> {
    const close = this.#closers.pop();
    if (!close) return;
    try {
      await close();
    } finally {
      await this.#closeAll();
    }
  }
}
