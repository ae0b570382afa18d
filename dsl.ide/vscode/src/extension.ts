import * as vscode from "vscode";
import { compile } from "./compile";
import { Launcher } from "./launcher";
import { Server } from "./server";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const launcher = new Launcher(context.asAbsolutePath("dist/tacet.jar"));
  const serverLog = vscode.window.createOutputChannel("Tacet Language Server");
  const compileLog = vscode.window.createOutputChannel("Tacet");
  server = new Server(launcher, serverLog);
  context.subscriptions.push(
    serverLog,
    compileLog,
    vscode.commands.registerCommand("tacet.compileSpec", (spec?: vscode.Uri) => compile(launcher, compileLog, spec)),
    vscode.commands.registerCommand("tacet.restartServer", () => server?.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("tacet.java")) {
        void server?.restart();
      }
    }),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
