// Questions and answers between two threads. Either side may ask.
import { CycloError, type ErrorCode, messageOf } from "../base/errors.ts";

/** A Worker, or the global scope inside one. */
export interface Port {
  onmessage: ((event: MessageEvent) => void) | null;
  postMessage(message: unknown): void;
}

type Message =
  | { readonly id: number; readonly question: unknown }
  | { readonly id: number; readonly answer: unknown }
  | { readonly id: number; readonly code: ErrorCode; readonly fault: string };

/** It asks questions of type `Asked`, and answers those of type `Heard` with `answer`. */
export class Channel<Asked, Heard> {
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #asked = 0;
  #fault: Error | undefined;

  constructor(readonly port: Port, readonly answer: (question: Heard) => unknown) {
    port.onmessage = ({ data }): void => this.#receive(data);
  }

  #receive(message: Message): void {
    if ("question" in message) {
      this.#reply(message.id, message.question as Heard);
      return;
    }
    const waiting = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if ("answer" in message) waiting?.resolve(message.answer);
    else waiting?.reject(new CycloError(message.code, message.fault));
  }

  async #reply(id: number, question: Heard): Promise<void> {
    try {
      this.port.postMessage({ id, answer: await this.answer(question) });
    } catch (error) {
      const code = error instanceof CycloError ? error.code : "environment";
      this.port.postMessage({ id, code, fault: messageOf(error) });
    }
  }

  ask(question: Asked): Promise<unknown> {
    if (this.#fault) return Promise.reject(this.#fault);
    const waiting = Promise.withResolvers<unknown>();
    this.#asked++;
    this.#waiting.set(this.#asked, waiting);
    this.port.postMessage({ id: this.#asked, question });
    return waiting.promise;
  }

  /** Rejects every question, open or to come. */
  fail(fault: Error): void {
    this.#fault = fault;
    for (const { reject } of this.#waiting.values()) reject(fault);
    this.#waiting.clear();
  }
}

/** A module beside this one. In the npm archive its extension differs. One that was loaded from a blob has no neighbours. */
export function moduleBeside(moduleUrl: string, name: string): URL {
  const relative = name + moduleUrl.slice(-3);
  return URL.canParse(relative, moduleUrl) ? new URL(relative, moduleUrl) : new URL("about:blank");
}

/** A Worker has to load its module. Where that would take a permission that is not there, all work stays here. */
export function canStartThread(script: URL): boolean {
  if (typeof Worker === "undefined" || script.protocol === "about:") return false;
  if (typeof Deno === "undefined") return script.protocol !== "file:";
  return script.protocol !== "file:" || Deno.permissions.querySync({ name: "read", path: script }).state === "granted";
}

export function startThread<Asked, Heard>(
  script: URL,
  answer: (question: Heard) => unknown,
): { worker: Worker; channel: Channel<Asked, Heard> } {
  const worker = new Worker(script, { type: "module" });
  const channel = new Channel<Asked, Heard>(worker, answer);
  worker.onerror = (event): void => {
    event.preventDefault();
    channel.fail(new CycloError("environment", `a thread failed: ${event.message}`));
  };
  return { worker, channel };
}
