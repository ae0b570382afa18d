package org.tacet.dsl.reference

import java.util.List
import java.util.Locale
import org.tacet.dsl.generator.Markdown
import org.tacet.dsl.generator.Text
import org.tacet.engine.flow.OutputFile

/** The pages of the manual that come from the grammar and the diagnostic codes. */
class ManualPages {
  public static val COMMAND = "./tacet doc --language -o docs"

  def static List<OutputFile> files() {
    #[file("reference.md", reference), file("diagnostics.md", diagnostics)]
  }

  def private static OutputFile file(String name, CharSequence content) {
    new OutputFile(name)[write(Text.withLineFeeds(content))]
  }

  def private static reference() '''
    <!-- Generated from the comments in Tacet.xtext by: «COMMAND» -->

    # Language reference

    Capitals stand for what you fill in, `[ ]` is optional, and `, ...` continues a list. A statement
    that "adds up" may be repeated; repeating any other is an error. [The language](language.md) explains
    names, patterns, paths, quantities and conditions.
    «FOR block : GrammarReference.topLevel»

      ## «block.keywords»

      «Markdown.code(block.syntax)»

      «block.meaning»
      «block.table»
      «FOR same : block.inner.filter[!inner.empty].groupBy[inner].values»

        ### Inside «same.join(" and ")[keywords]»
        «same.head.table»
      «ENDFOR»
    «ENDFOR»
  '''

  def private static table(Statement block) '''
    «IF !block.inner.empty»

      | Statement | Meaning | If left out |
      |---|---|---|
      «FOR it : block.inner»
        | `«syntax.inCell»` | «meaning.inCell» | «ifLeftOut.inCell» |
      «ENDFOR»
    «ENDIF»
  '''

  def private static String meaning(Statement it) {
    '''«documentation»«IF addsUp» Adds up.«ENDIF»«IF !example.empty» Example: `«example»`«ENDIF»'''
  }

  def private static String inCell(String markdown) {
    markdown.replace("|", "\\|")
  }

  def private static diagnostics() '''
    <!-- Generated from the diagnostic codes by: «COMMAND» -->

    # Diagnostics

    A code never changes its meaning. T0xx are about the spec's text, T1xx about files, T2xx about
    placement, and T3xx about the design. From T4xx on, each hundred belongs to one feature.
    `tacet explain CODE` prints an entry.

    | Code | Severity | Meaning | Remedy |
    |---|---|---|---|
    «FOR it : Catalogue.entries»
      | «id» | «severity.name.toLowerCase(Locale.ROOT)» | **«Markdown.text(title)».** «Markdown.text(meaning)» | «Markdown.text(remedy)» |
    «ENDFOR»
  '''
}
