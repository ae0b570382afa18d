package org.tacet.dsl.generator

import org.tacet.engine.report.Pulsing

import static extension org.tacet.dsl.generator.Text.*

/** The part of report.html about pulsed latches. */
package class PulsingSection {
  static val MOST_NAMES = 12

  val Pulsing pulsing

  new(Pulsing pulsing) {
    this.pulsing = pulsing
  }

  def html() '''
    <section id="pulsing">
      <h2>Pulsed latches</h2>
      «IF pulsing.latches == 0»
        <p>No register was converted.</p>
      «ELSE»
        «totals»
        «pulsers»
      «ENDIF»
      «FOR alike : pulsing.kept.groupBy[explanation].entrySet.sortBy[key]»
        <p><b>«alike.value.size.count("flip-flop")» kept.</b> «alike.key.escaped»
          <span class="note">«FOR it : alike.value.take(MOST_NAMES) SEPARATOR ", "»<code>«register.escaped»</code>«ENDFOR»«IF alike.value.size > MOST_NAMES» and more, in report.json«ENDIF»</span></p>
      «ENDFOR»
    </section>
  '''

  def private totals() {
    val uw = pulsing.powerUw
    '''
      <p>Against the same spec without <code>pulse</code>, the conversion «IF uw.saving >= 0»saves«ELSE»costs«ENDIF» «Math.abs(uw.saving).power» of «uw.without.power».
        «IF pulsing.latchRatio !== null»The latches take «pulsing.latchRatio.fixed(2)» of the flip-flops' power, and pay below «pulsing.breakEvenRatio.fixed(2)».«ENDIF»</p>
      <table>
        <tr><th></th><th class="figure">cells</th><th class="figure">power</th></tr>
        «row("Flip-flops removed", pulsing.latches, uw.flipFlops)»
        «row("Latches", pulsing.latches, uw.latches)»
        «row("Pulsers, with their nets", pulsing.pulsers.size, uw.pulsers)»
        «row("Inverters", pulsing.inverters, uw.inverters)»
        «row("Delay cells", pulsing.delayCells, uw.delayCells)»
      </table>
      «IF pulsing.inputHoldPs !== null»
        <p class="caution">Inputs that reach a latch must hold for «pulsing.inputHoldPs.time» after the clock's edge.</p>
      «ENDIF»
    '''
  }

  def private row(String label, int cells, double uw) '''
    <tr><th>«label»</th><td class="figure">«cells.fixed(0)»</td><td class="figure">«uw.power»</td></tr>
  '''

  def private pulsers() '''
    <details>
      <summary>«pulsing.pulsers.size.count("pulser")»</summary>
      <table>
        <tr><th>Pulser</th><th>Cell</th><th>Enable</th><th class="figure">latches</th><th class="figure">load</th><th class="figure">width</th><th class="figure">saving</th></tr>
        «FOR it : pulsing.pulsers»
          <tr><td><code>«name.escaped»</code></td><td>«cell.escaped»</td><td>«IF enable !== null»<code>«enable.escaped»</code>«ENDIF»</td>
            <td class="figure">«latches.size»</td><td class="figure">«loadFf.fixed(2)» of «maxLoadFf.fixed(2)» fF</td><td class="figure">«time(widthPs)»</td><td class="figure">«savingUw.power»</td></tr>
        «ENDFOR»
      </table>
    </details>
  '''
}
