package org.tacet.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.format.Outside;
import org.tacet.engine.plan.Located;

/** The example that starts from RTL. */
@Tag("external")
class MacTest {
  @TempDir Path folder;

  @Test
  void compilesToANetlistThatPassesItsBench() throws Exception {
    Json report = Tacet.compile(Examples.path("mac/mac.tacet"), folder);

    assertEquals(List.of(), report.list("diagnostics"));
    assertEquals("mul_product", report.list("isolation.banks").get(0).at("name").getAsString());
    assertTrue(report.number("isolation.saving_uw") > 0.4 * report.number("power_uw.before.total"));
    assertTrue(
        Files.readString(folder.resolve("report.html")).contains("<code>mul_product</code>"));
    assertTrue(report.at("gates").toString().contains("weights_reg[2][11]"));
    Examples.assertBenchPasses(folder, "mac/rtl/mac_tb.v", folder.resolve("mac.v"));
  }

  @Test
  void theQuickFixIsolatesAndSavesWhatItPromises() throws Exception {
    String bare =
        Files.readString(Examples.path("mac/mac.tacet"))
            .replaceAll(
                "(import|rtl|activity) \"",
                "$0" + Matcher.quoteReplacement(Examples.path("mac") + "/"))
            .replaceAll("(gate|isolate) auto", "");
    Path spec = Files.writeString(folder.resolve("bare.tacet"), bare);

    Json best =
        new Json(
            Json.of(Tacet.succeeds("suggest", spec, "--json", "--apply").out())
                .root()
                .getAsJsonArray()
                .get(0));
    assertTrue(Files.readString(spec).contains("\n  isolate "), Files.readString(spec));
    Json report = Tacet.compile(spec, folder.resolve("out"));
    assertEquals(
        best.number("saving_uw"),
        report.number("power_uw.before.total") - report.number("power_uw.after.total"),
        0.1 * best.number("saving_uw"));
  }

  @Test
  void theTraceIsWhatTheBenchMakes() throws Exception {
    Examples.run(folder, Examples.path("mac/regenerate"), folder);

    assertEquals(changes(Examples.path("mac/mac.vcd.gz")), changes(folder.resolve("mac.vcd.gz")));
  }

  @Test
  void initWritesASpecWhoseRtlNamesMatchAndWhoseSourcesAreSafe() throws Exception {
    Path rtl = Files.copy(Examples.path("mac/rtl/mac.v"), folder.resolve("mac.v"));
    Path spec = folder.resolve("first.tacet");
    Tacet.succeeds(
        "init",
        "--rtl",
        rtl,
        "--include",
        Examples.path("mac/rtl"),
        "--liberty",
        Examples.path("tech/demo45.lib"),
        "-o",
        spec);
    String text = Files.readString(spec);
    assertTrue(text.contains("rtl \"mac.v\"") && text.contains("reset rst_n active low"), text);

    Files.writeString(spec, text.replace("gate auto", "never gate total, \"weights[0]\", tap"));
    assertEquals("", Tacet.succeeds("check", spec).err());
    assertTrue(
        Tacet.run("compile", spec, "-o", folder).err().contains("it would replace the input"));
  }

  private static String changes(Path trace) {
    String text = Outside.text(new Located<>(trace, Place.of(trace)));
    return text.substring(text.indexOf("$enddefinitions"));
  }
}
