package org.tacet.dsl.generator

import java.util.List
import java.util.Locale
import org.tacet.engine.report.Isolation

import static extension org.tacet.dsl.generator.Text.*

/** The report's isolation banks, and the candidates that got none. */
package class IsolationSection {
  def static html(Isolation it) '''
    <section id="isolation">
      <h2>Operand isolation</h2>
      <p class="note">«Summaries.isolation(it).toFirstUpper»
        «IF !banks.empty»A bank is measured with the clock gates and the earlier banks in place, so the savings add up.«ENDIF»</p>
      «IF !banks.empty»
        <div class="gate heads"><span>isolated</span><span>operands pass when</span><span>bits</span><span>idle</span><span>saving</span></div>
        «FOR bank : banks.sortBy[-netSavingUw]»«bank.row»«ENDFOR»
      «ENDIF»
      «IF !declined.empty»
        <h3>Declined</h3>
        «FOR group : declined.sortBy[-powerUw].groupBy[reason].values»«group.rows»«ENDFOR»
      «ENDIF»
    </section>
  '''

  def private static row(Isolation.Bank it) '''
    <details><summary class="gate"><code>«name.escaped»</code><code>«activation.escaped»</code><span>«bits»</span><span>«idlePercent.percent»</span><span>«netSavingUw.power»</span></summary>
    <div class="inside">
    <p>«IF kind == "latch"»Latches«ELSE»«kind.toUpperCase(Locale.ROOT).escaped» gates«ENDIF» before a «candidate.escaped» of «cells.count("cell")» in
    «domain.escaped», added for <code>«origin.escaped»</code>.
    «IF acrossRegisters»Registers may store other values, which no output sees.«ENDIF»</p>
    <p>Open when <code>«activation.escaped»</code></p>
    <dl class="sum">
      <dt>Saved in the isolated logic</dt><dd>«primarySavingUw.power»</dd>
      <dt>Saved elsewhere</dt><dd>«secondarySavingUw.power»</dd>
      <dt>Taken by the bank and its condition</dt><dd>«overheadUw.power»</dd>
      <dt>Added area</dt><dd>«area.fixed(1)»</dd>
    </dl>
    </div></details>
  '''

  def private static rows(List<Isolation.Declined> group) '''
    <details><summary class="reason"><b>«group.head.reason.replaceAll("[-_]", " ").escaped»</b>
    <span>«group.size.count("candidate")»</span><span class="note"><code>«group.head.name.escaped»</code>: «group.head.explanation.escaped»</span></summary>
    <div class="inside">
    «FOR it : group»
      <p><code>«name.escaped»</code>, a «candidate.escaped» of «cells.count("cell")» that takes «powerUw.power». «explanation.escaped»</p>
    «ENDFOR»
    </div></details>
  '''
}
