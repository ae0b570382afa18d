/** Puts all that the extension needs at run time into dist/. */
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

/** The TextMate grammar, with the keywords of the language's own grammar filled in. */
function highlighting(): string {
  const grammar = readFileSync("../../dsl/src/main/java/org/tacet/dsl/Tacet.xtext", "utf8");
  const keywords = /^Word:[^;]*;[^;]*/m.exec(grammar)?.[0].match(/(?<=')[a-z]+(?=')/g);
  if (!keywords) {
    throw new Error("Tacet.xtext has no rule Word that lists the keywords");
  }
  return readFileSync("src/tacet.tmLanguage.json", "utf8").replaceAll("KEYWORDS", keywords.join("|"));
}

rmSync("dist", { recursive: true, force: true });
buildSync({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node18",
  external: ["vscode"],
});
writeFileSync("dist/tacet.tmLanguage.json", highlighting());
copyFileSync("../target/tacet.jar", "dist/tacet.jar");
