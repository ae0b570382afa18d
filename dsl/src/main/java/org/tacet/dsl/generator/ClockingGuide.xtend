package org.tacet.dsl.generator

import java.util.List
import java.util.Locale
import org.tacet.dsl.ParsedSpec
import org.tacet.dsl.model.DesignBlock
import org.tacet.dsl.model.DomainBlock
import org.tacet.dsl.model.ObstacleBlock
import org.tacet.engine.flow.Compilation
import org.tacet.engine.flow.OutputFile
import org.tacet.engine.plan.Obstacle
import org.tacet.engine.plan.Plan
import org.tacet.engine.report.Crossing
import org.tacet.engine.report.NetworkReport
import org.tacet.engine.report.Report

import static extension org.tacet.dsl.generator.Parts.*
import static extension org.tacet.dsl.generator.Phrase.*
import static extension org.tacet.dsl.generator.Text.*

/** What `tacet doc` writes: a design's clocking, from its spec, its comments and a compilation. */
class ClockingGuide {
  static val MOST_NAMES = 24

  val ParsedSpec spec
  val Plan plan
  val Compilation result
  val Report report
  val List<Crossing> crossings

  new(ParsedSpec spec, Plan plan, Compilation result, List<Crossing> crossings) {
    this.spec = spec
    this.plan = plan
    this.result = result
    this.crossings = crossings
    report = result.report
  }

  def List<OutputFile> files() {
    val page = page
    val List<OutputFile> files = newArrayList
    files += file("clocking.html", HtmlPage.of(page))
    files += file("clocking.md", MarkdownPage.of(page))
    files += page.sections.flatMap[parts].filter(Page.Picture).map[file(it.file, svg)]
    files
  }

  def private static OutputFile file(String name, String content) {
    new OutputFile(name)[write(content)]
  }

  def private Page page() {
    val design = spec.all(DesignBlock).head
    val List<Page.Section> sections = newArrayList(overview, crossingSection)
    for (domain : plan.domains) {
      val block = spec.all(DomainBlock).findFirst[name == domain.name.value]
      sections += new DomainSection(block, domain.gating.limits, report).section
    }
    sections += budgets
    if (result.drawing !== null || !plan.obstacles.empty) {
      sections += floorplan
    }
    sections += sources(design)
    new Page(report.design, design.comment, sections)
  }

  def private Page.Section overview() {
    val columns = #[text("Domain"), text("Clock"), figure("Period"), figure("Frequency"),
      figure("Registers"), figure("Gated"), figure("Saving")]
    val rows = report.domains.map [
      #[words(name), code(clock), words((periodPs / 1000).stated + " ns"), words((1e6 / periodPs).fixed(1) + " MHz"),
        words(registers.fixed(0)), words(gatedRegisters.fixed(0)), words(savingUw.power)]
    ]
    section("Domains", Page.Table.of(columns, rows))
  }

  def private Page.Section crossingSection() {
    if (crossings.empty) {
      return section("Crossings", note("No register takes data from another domain, and no input has a synchroniser."))
    }
    val columns = #[text("From"), text("To"), text("Synchronisers"), text("Receivers without one")]
    val rows = crossings.map [
      #[words(from ?: "(inputs)"), words(to), synchronisers.map[map[code].joined(" → ")].some("; "),
        unsynchronised.map[code].some(", ")]
    ]
    section("Crossings", Page.Table.of(columns, rows), note(
      "A synchroniser is a chain of registers in which each feeds only the next. A receiver without one may still " +
        "be safe, as behind a handshake or between related clocks; Tacet does not check that."))
  }

  def private Phrase some(List<Phrase> all, String between) {
    val shown = all.take(MOST_NAMES).joined(between)
    if (all.size > MOST_NAMES) shown.then(" and " + (all.size - MOST_NAMES).fixed(0) + " more") else shown
  }

  def private Page.Section budgets() {
    val rows = (Comparison.power(report).take(1) + Comparison.timing(report) + Comparison.size(report)).map [
      #[words(label), words(before), words(after), words(change)]
    ]
    val List<Page.Part> parts = newArrayList
    parts += paragraph(words(
      if (result.budgetsMet) "The result misses no budget."
      else "The result misses a budget. The warnings say which."))
    parts += Summaries.missedBudgets(report).map[paragraph(words(toFirstUpper))]
    if (!report.networks.empty) {
      parts += Page.Table.of(#[text("Domain"), text("Budget"), text("Stated at"), figure("Limit"), figure("Reached"), text("Verdict")],
        report.networks.flatMap[network|network.budgets.map[budgetRow(network.domain)]].toList)
    }
    parts += Page.Table.of(#[text("Figure"), figure("Before"), figure("After"), figure("Change")], rows.toList)
    parts += warnings
    new Page.Section("Budgets", parts)
  }

  def private List<Phrase> budgetRow(NetworkReport.Budget it, String domain) {
    #[words(domain), words(name), if (origin === null) words("default") else code(origin),
      words(Summaries.fine(limitPs)), words(Summaries.fine(measuredPs)), words(Summaries.verdict(it))]
  }

  def private Page.Part warnings() {
    if (report.diagnostics.empty) {
      return note("There are no warnings.")
    }
    Page.Table.of(#[text("Diagnostic"), text("Place"), text("Message")],
      report.diagnostics.map[#[words(severity + " " + it.code), code(place), words(message)]])
  }

  def private Page.Section floorplan() {
    val List<Page.Part> parts = newArrayList
    parts +=
      if (result.drawing === null) note("The design has no layout, so the obstacles have no effect.")
      else new Page.Picture("floorplan.svg", "The floorplan", Floorplan.svg(result.drawing))
    if (!plan.obstacles.empty) {
      parts += Page.Table.of(#[text("Obstacle"), text("Corners, in µm"), text("Keeps out"), text("Comment")],
        plan.obstacles.map[obstacleRow])
    }
    new Page.Section("Floorplan", parts)
  }

  def private List<Phrase> obstacleRow(Obstacle obstacle) {
    val block = spec.all(ObstacleBlock).findFirst[name == obstacle.name.value]
    #[words(block.name),
      words(obstacle.areas.join("; ")['''(«left.stated», «bottom.stated») to («right.stated», «top.stated»)''']),
      words(obstacle.blocks.sort.join(", ")[name.toLowerCase(Locale.ROOT)]),
      remarks(#[block] + block.eContents)]
  }

  def private Page.Section sources(DesignBlock design) {
    val technology = design.technology
    val List<Page.Part> parts = newArrayList
    parts += paragraph(words(report.activity.description))
    if (plan.design.rtl !== null) {
      parts += note("The figures and the proof start from the netlist that Yosys made of the RTL.")
    }
    parts += Page.Table.of(#[text("Design"), text("Comment")], design.eContents.map[#[source, remarks(#[it])]])
    parts += paragraph(#[words("The technology is"), code(technology.name).then("."), remarks(#[technology])].joined(" "))
    parts += Page.Table.of(#[text("Technology"), text("Comment")], technology.eContents.map[#[source, remarks(#[it])]])
    new Page.Section("What the figures rest on", parts)
  }

  def private static Page.Section section(String title, Page.Part... parts) {
    new Page.Section(title, parts)
  }
}
