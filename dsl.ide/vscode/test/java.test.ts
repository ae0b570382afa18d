import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { findJava } from "../src/java";

const folder = mkdtempSync(join(tmpdir(), "tacet jdks "));
after(() => {
  rmSync(folder, { recursive: true });
});

/** A JDK whose java only tells its version. */
function jdk(version: string): string {
  const home = join(folder, version);
  mkdirSync(join(home, "bin"), { recursive: true });
  writeFileSync(join(home, "bin/java"), `#!/bin/sh\necho 'openjdk version "${version}"' >&2\n`, { mode: 0o755 });
  return home;
}

void test("the setting, as a folder or a program, comes before JAVA_HOME", async () => {
  const [set, home] = [jdk("21"), jdk("17.0.2")];
  assert.equal(await findJava(set, home), join(set, "bin/java"));
  assert.equal(await findJava(join(set, "bin/java"), home), join(set, "bin/java"));
  assert.equal(await findJava("", home), join(home, "bin/java"));
});

void test("a missing or old Java is named, with the setting that mends it", async () => {
  await assert.rejects(findJava(join(folder, "none")), /none' cannot be run.*tacet\.java\.path/);
  await assert.rejects(findJava(jdk("1.8.0_392")), /needs Java 17 or newer.* is Java 8\./);
  await assert.rejects(findJava(jdk("unknown")), /does not tell its version/);
});
