import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const OLDEST_VERSION = 17;

/** There is no Java that can run Tacet. The message is for the user. */
export class NoJava extends Error {
  constructor(reason: string) {
    super(
      `Tacet needs Java ${String(OLDEST_VERSION)} or newer, but ${reason}. ` +
        "Install one, or name it in the setting tacet.java.path.",
    );
  }
}

/** Gives the program to run: that of the setting, else of JAVA_HOME, else of the path. */
export async function findJava(setting: string, javaHome = ""): Promise<string> {
  const named = setting.trim();
  const java = named ? (inJdk(named) ?? named) : (inJdk(javaHome) ?? "java");
  const { stderr } = await promisify(execFile)(java, ["-version"], { timeout: 60_000 }).catch(() => {
    throw new NoJava(`'${java}' cannot be run`);
  });
  // Up to Java 8, versions begin with "1.".
  const version = /version "(?:1\.)?(\d+)/.exec(stderr)?.[1];
  if (version === undefined) {
    throw new NoJava(`'${java}' does not tell its version`);
  }
  if (Number(version) < OLDEST_VERSION) {
    throw new NoJava(`'${java}' is Java ${version}`);
  }
  return java;
}

function inJdk(folder: string): string | undefined {
  const program = join(folder, "bin", process.platform === "win32" ? "java.exe" : "java");
  return folder && existsSync(program) ? program : undefined;
}
