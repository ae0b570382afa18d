import { spawn } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import * as vscode from "vscode";
import type { Invocation, Launcher } from "./launcher";

const DONE = 0;
const BUDGET_MISSED = 3;

/** Saves the open specs, compiles one, and offers its report. */
export async function compile(launcher: Launcher, log: vscode.OutputChannel, chosen?: vscode.Uri): Promise<void> {
  const document = chosen ? await vscode.workspace.openTextDocument(chosen) : vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "tacet" || document.uri.scheme !== "file") {
    void vscode.window.showErrorMessage("Open a saved .tacet file to compile it.");
    return;
  }
  if (!(await saveSpecs())) {
    void vscode.window.showErrorMessage("Tacet did not compile, because a spec could not be saved.");
    return;
  }
  const setting = vscode.workspace.getConfiguration("tacet", document).get("outputFolder", "out");
  const folder = resolve(dirname(document.fileName), setting);
  const invocation = await launcher.invocation("compile", document.fileName, "-o", folder);
  if (!invocation) {
    return;
  }
  log.clear();
  log.show(true);
  const status = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Tacet is compiling", cancellable: true },
    (_, token) => run(invocation, log, token),
  );
  if (status !== "cancelled") {
    void announce(status, folder);
  }
}

/** Any of them may be imported by the one that is compiled. */
async function saveSpecs(): Promise<boolean> {
  const changed = vscode.workspace.textDocuments.filter(
    (each) => each.languageId === "tacet" && each.isDirty && !each.isUntitled,
  );
  return (await Promise.all(changed.map((each) => each.save()))).every(Boolean);
}

function run(
  { command, args }: Invocation,
  log: vscode.OutputChannel,
  token: vscode.CancellationToken,
): Promise<number | null | "cancelled"> {
  return new Promise((finish, fail) => {
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        log.append(text);
      });
    }
    token.onCancellationRequested(() => child.kill());
    child.on("error", fail).on("close", (status) => {
      finish(token.isCancellationRequested ? "cancelled" : status);
    });
  });
}

async function announce(status: number | null, folder: string): Promise<void> {
  if (status !== DONE && status !== BUDGET_MISSED) {
    await vscode.window.showErrorMessage("Tacet could not compile the spec. The output says why.");
    return;
  }
  const wanted = await (status === DONE
    ? vscode.window.showInformationMessage("Tacet compiled the spec.", "Open Report")
    : vscode.window.showWarningMessage("Tacet compiled the spec, but missed a budget.", "Open Report"));
  if (wanted) {
    // A browser cannot reach the files of a remote workspace; a webview can be given their text.
    const page = await vscode.workspace.fs.readFile(vscode.Uri.file(join(folder, "report.html")));
    const panel = vscode.window.createWebviewPanel("tacet.report", "Tacet report", vscode.ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [],
    });
    panel.webview.html = Buffer.from(page).toString("utf8");
  }
}
