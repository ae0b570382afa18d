import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { Launcher } from "./launcher";

/** The language server's process. Starts and stops take turns, so there is never a second one. */
export class Server {
  private client: LanguageClient | undefined;
  private lastTurn = Promise.resolve();

  constructor(
    private readonly launcher: Launcher,
    private readonly log: vscode.OutputChannel,
  ) {}

  restart(): Promise<void> {
    void this.stop();
    return this.inTurn(async () => {
      const invocation = await this.launcher.invocation("lsp");
      if (invocation) {
        this.client = new LanguageClient("tacet", "Tacet", invocation, {
          documentSelector: [{ scheme: "file", language: "tacet" }],
          outputChannel: this.log,
        });
        await this.client.start();
      }
    });
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose();
    });
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    this.lastTurn = this.lastTurn.then(step).catch((error: unknown) => {
      this.log.appendLine(String(error));
    });
    return this.lastTurn;
  }
}
