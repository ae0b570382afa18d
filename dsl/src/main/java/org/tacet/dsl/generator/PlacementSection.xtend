package org.tacet.dsl.generator

import java.util.Optional
import org.tacet.engine.report.Drawing
import org.tacet.engine.report.Drawing.Role
import org.tacet.engine.report.PlacementReport

import static extension org.tacet.dsl.generator.Text.*

/** The report's figures and pictures of the placement, before and after. */
class PlacementSection {
  /** Beyond this, plain logic is left out of the two small pictures. */
  static val MOST_LOGIC_CELLS = 50_000

  val PlacementReport placement
  val Optional<Drawing> drawing

  new(PlacementReport placement, Optional<Drawing> drawing) {
    this.placement = placement
    this.drawing = drawing
  }

  def html() '''
    <section id="placement">
    <h2>Placement for «placement.goal.escaped»</h2>
    «IF placement.refusal !== null»
      <p class="caution">The new placement was dropped: «placement.refusal.escaped».</p>
    «ENDIF»
    «figures»
    <p class="note">From «if (placement.start == "layout") "the layout" else "nothing"», for a density of
      «placement.targetDensityPercent.percent». Before is the same design on the input's placement, or on one
      for wirelength if the input had none.</p>
    «IF drawing.present && drawing.get.beforePlacement !== null»
      <div class="columns">
      «picture("Before", drawing.get.beforePlacement)»
      «picture("After", drawing.get)»
      </div>
      <p class="note"><i class="key GATED_REGISTER"></i>Gated registers <i class="key UNGATED_REGISTER"></i>Ungated
        registers <i class="key GATED_CLOCK"></i>Clock wires <i class="key LOGIC"></i>Logic</p>
    «ENDIF»
    </section>
  '''

  def private figures() {
    val before = placement.figures.before
    val after = placement.figures.after
    val groups = placement.pulseGroups
    '''
      <table>
        <tr><th></th><th class="figure">Before</th><th class="figure">After</th><th class="figure">Change</th></tr>
        «lengths("Clock wire", before.clockWireUm, after.clockWireUm)»
        «lengths("Signal wire", before.signalWireUm, after.signalWireUm)»
        «row("Total power", before.powerUw.power, after.powerUw.power, change(before.powerUw, after.powerUw))»
        «row("Worst setup slack", before.setupSlackPs.time, after.setupSlackPs.time, "")»
        «row("Density", before.densityPercent.percent, after.densityPercent.percent, "")»
        «IF groups !== null»
          «row("Pulser groups over their load", "", groups.overLimit.fixed(0) + " of " + groups.groups.fixed(0), "")»
          «row("Pulse width lost", "", groups.widthLostPercent.percent, "")»
        «ENDIF»
      </table>
    '''
  }

  def private lengths(String label, double before, double after) {
    row(label, before.fixed(0) + " µm", after.fixed(0) + " µm", change(before, after))
  }

  def private String change(double before, double after) {
    if (before > 0) (if (after > before) "+" else "") + (100 * (after / before - 1)).percent else ""
  }

  def private row(String label, String before, String after, String change) '''
    <tr><th>«label»</th>«FOR cell : #[before, after, change]»<td class="figure">«cell»</td>«ENDFOR»</tr>
  '''

  def private picture(String title, Drawing shown) {
    val canvas = new Canvas(shown.die)
    val shapes = shown.shapes.groupBy[role]
    val layers = #[Role.OBSTACLE, Role.FIXED, Role.LOGIC, Role.UNGATED_REGISTER, Role.GATED_REGISTER].filter [
      shapes.containsKey(it) && (it !== Role.LOGIC || shapes.get(it).size <= MOST_LOGIC_CELLS)
    ]
    val wires = shown.networks.flatMap[nets].flatMap[wires].map[new Drawing.Link(fromX, fromY, toX, toY, null)].toList
    '''
      <div class="placed">
      <h3>«title»</h3>
      <svg viewBox="«canvas.viewBox»" role="img" aria-label="The registers and the clock wires «title.toFirstLower» placement">
      <path class="die" d="«canvas.outline(shown.die)»"/>
      «FOR layer : layers»
        <path class="«layer»" d="«canvas.outlines(shapes.get(layer))»"/>
      «ENDFOR»
      <path class="GATED_CLOCK" d="«canvas.lines(wires)»"/>
      </svg>
      </div>
    '''
  }
}
