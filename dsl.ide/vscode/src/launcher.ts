import * as vscode from "vscode";
import { findJava, NoJava } from "./java";

/** A program with its arguments, to be run without a shell. */
export interface Invocation {
  command: string;
  args: string[];
}

/** Knows how to run the Tacet that is packed in the extension. */
export class Launcher {
  constructor(private readonly jar: string) {}

  /** Without Java, tells the user so and gives nothing. */
  async invocation(...words: string[]): Promise<Invocation | undefined> {
    const settings = vscode.workspace.getConfiguration("tacet.java");
    try {
      const command = await findJava(settings.get("path", ""), process.env.JAVA_HOME);
      const options = settings.get<string[]>("options", []);
      return { command, args: ["-Xss64m", ...options, "-jar", this.jar, ...words] };
    } catch (error) {
      if (!(error instanceof NoJava)) {
        throw error;
      }
      void offerSettings(error.message);
      return undefined;
    }
  }
}

async function offerSettings(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "tacet.java");
  }
}
