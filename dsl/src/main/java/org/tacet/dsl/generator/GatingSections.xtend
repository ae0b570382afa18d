package org.tacet.dsl.generator

import java.util.List
import java.util.Map
import org.tacet.engine.report.Report

import static extension org.tacet.dsl.generator.Text.*

/** The report's gating tree, and its registers without a gate. */
package class GatingSections {
  /** A longer list of gates starts folded, so that the sections below it stay in reach. */
  static val MOST_GATES_UNFOLDED = 25

  val Report report
  val Map<String, String> domainComments
  val Map<String, Report.Gate> gatesByName
  val Map<String, List<Report.Gate>> gatesByParent

  new(Report report, Map<String, String> domainComments) {
    this.report = report
    this.domainComments = domainComments
    gatesByName = report.gates.toMap[name]
    gatesByParent = report.gates.filter[hasParent].groupBy[parent]
  }

  def html() '''
    <section id="gates">
      <h2>Gating tree</h2>
      «FOR domain : report.domains»
        «domain.tree»
      «ENDFOR»
      «val strays = roots.filter[gate|!report.domains.exists[name == gate.domain]].toList»
      «IF !strays.empty»
        <h3>Outside the domains</h3>
        «strays.gateList»
      «ENDIF»
    </section>
    <section id="ungated">
      <h2>Registers that got no gate</h2>
      «FOR group : report.ungated.groupBy[reason].values.sortBy[-size]»
        «group.ungated»
      «ENDFOR»
      «IF report.ungated.empty»<p class="note">None.</p>«ENDIF»
    </section>
  '''

  def private boolean hasParent(Report.Gate gate) {
    gate.parent !== null && gatesByName.get(gate.parent)?.domain == gate.domain
  }

  def private roots() {
    report.gates.reject[hasParent]
  }

  def private tree(Report.DomainSummary summary) {
    val gates = roots.filter[domain == summary.name].toList
    val comment = domainComments.getOrDefault(summary.name, "")
    '''
      <h3>«summary.name.escaped»</h3>
      <p class="note">Clock <code>«summary.clock.escaped»</code>, period «time(summary.periodPs)».
        «summary.gatedRegisters.fixed(0)» of «summary.registers.count("register")» gated.
        The domain saves «summary.savingUw.power»«IF report.isolation.banks.exists[domain == summary.name]», isolation included«ENDIF».</p>
      «IF !comment.empty»<p class="note">«Phrase.prose(comment).html»</p>«ENDIF»
      «IF !gates.empty»
        «gates.gateList»
      «ENDIF»
    '''
  }

  def private gateList(List<Report.Gate> gates) {
    val ranked = gates.sortBy[-savingUw]
    '''
      <div class="gate heads"><span>gate</span><span>passes the clock when</span><span>registers</span><span>idle</span><span>saving</span></div>
      «FOR gate : ranked.take(MOST_GATES_UNFOLDED)»«gate.row»«ENDFOR»
      «IF ranked.size > MOST_GATES_UNFOLDED»
        <details class="more"><summary>«(ranked.size - MOST_GATES_UNFOLDED).count("more gate")»</summary>
        «FOR gate : ranked.drop(MOST_GATES_UNFOLDED)»«gate.row»«ENDFOR»
        </details>
      «ENDIF»
    '''
  }

  def private CharSequence row(Report.Gate it) {
    val below = gatesByParent.getOrDefault(name, emptyList)
    '''
      <details><summary class="gate"><code>«name.escaped»</code><code>«condition.escaped»</code><span>«registers.size»</span><span>«idlePercent.percent»</span><span>«savingUw.power»</span></summary>
      <div class="inside">
      <p>Cell <code>«cell.escaped»</code>, «IF origin === null»already in the input«ELSE»added for <code>«origin.escaped»</code>«ENDIF».
      «IF setupSlackPs !== null»Its enable has «setupSlackPs.time» of slack.«ENDIF»</p>
      <p>Open when <code>«condition.escaped»</code></p>
      «registers.names»
      </div></details>
      «IF !below.empty»
        <div class="below">«FOR gate : below.sortBy[-savingUw]»«gate.row»«ENDFOR»</div>
      «ENDIF»
    '''
  }

  def private ungated(List<Report.Ungated> group) {
    val byExplanation = group.groupBy[explanation]
    '''
      <details><summary class="reason"><b>«group.head.reason.replaceAll("[-_]", " ").escaped»</b>
      <span>«group.size.count("register")»</span><span class="note">«IF byExplanation.size > 1»For example: «ENDIF»«group.head.explanation.escaped»</span></summary>
      <div class="inside">
      «FOR same : byExplanation.entrySet»
        «IF byExplanation.size > 1»<p>«same.key.escaped»</p>«ENDIF»
        «same.value.map[register].names»
      «ENDFOR»
      </div></details>
    '''
  }

  def private names(List<String> registers) '''
    <p class="names">«FOR register : registers SEPARATOR " "»<code>«register.escaped»</code>«ENDFOR»</p>
  '''
}
