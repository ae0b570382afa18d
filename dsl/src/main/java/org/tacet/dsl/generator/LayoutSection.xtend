package org.tacet.dsl.generator

import java.util.List
import java.util.Map
import org.tacet.engine.report.Drawing
import org.tacet.engine.report.Drawing.Role
import org.tacet.engine.report.Report

import static extension org.tacet.dsl.generator.Text.*

/** The report's picture of the layout, with its clock network. */
package class LayoutSection {
  /** Beyond this, plain logic is left out: it would be a grey wash, and most of the page's bytes. */
  package static val MOST_LOGIC_CELLS = 200_000

  /** From the bottom layer up. */
  package static val CELL_LAYERS = #[
    Role.FIXED -> "Fixed cells",
    Role.LOGIC -> "Logic",
    Role.ADDED_LOGIC -> "Added logic",
    Role.UNGATED_REGISTER -> "Ungated registers",
    Role.GATED_REGISTER -> "Gated registers"
  ]

  val Drawing drawing
  val Report report
  val Canvas canvas
  val TreePicture tree
  val List<Drawing.Link> allLinks
  val Map<Role, List<Drawing.Shape>> shapesByRole
  val Map<String, List<Drawing.Link>> linksByGate
  val Map<String, Report.Gate> gatesByName

  new(Drawing drawing, Report report) {
    this.drawing = drawing
    this.report = report
    canvas = new Canvas(drawing.die)
    shapesByRole = drawing.shapes.groupBy[role]
    tree = new TreePicture(canvas, drawing.networks)
    val allHaveWires = !tree.empty && report.domains.forall[own|drawing.networks.exists[domain == own.name]]
    allLinks = if (allHaveWires) emptyList else drawing.clockLinks
    linksByGate = allLinks.groupBy[gate]
    gatesByName = report.gates.toMap[name]
  }

  def html() '''
    <section id="layout"«IF !tree.empty» class="by-slack" style="--line:«tree.lineWidth»px"«ENDIF»>
    <h2>Layout and clock network</h2>
    <div class="layout">
    <div class="frame">
    «picture»
    </div>
    <div>
    «IF !tree.empty»
      <div class="colouring">Colour by
      <label><input type="radio" name="colouring" autocomplete="off" checked value="by-slack">slack</label>
      <label><input type="radio" name="colouring" autocomplete="off" value="by-activity">activity</label></div>
      «tree.scales»
    «ENDIF»
    «legend»
    «figures»
    </div>
    </div>
    «IF !tree.empty»<div class="drivers" hidden>«tree.descriptions»</div>«ENDIF»
    <script>
    «resource(LayoutSection, "layout.js")»
    </script>
    </section>
  '''

  def private picture() '''
    <svg viewBox="«canvas.viewBox»" stroke-opacity="«(allLinks.size / 16).opacity»" role="img" aria-label="The placed cells and the clock network">
    <path class="die" d="«canvas.outline(drawing.die)»"/>
    «FOR obstacle : Role.OBSTACLE.shapes»
      <path class="OBSTACLE" d="«canvas.outline(obstacle.box)»"><title>«obstacle.name.escaped»</title></path>
    «ENDFOR»
    «FOR layer : CELL_LAYERS.filter[key.isDrawn]»
      <path class="cells «layer.key»" stroke-width="«canvas.seam(layer.key.shapes.minBy[box.top - box.bottom])»" d="«canvas.outlines(layer.key.shapes)»"/>
    «ENDFOR»
    <path class="FREE_CLOCK" stroke-opacity="«links(null).size.opacity»" d="«canvas.lines(links(null))»"/>
    «val drawnGates = Role.CLOCK_GATE.shapes.map[name].toSet»
    <path class="GATED_CLOCK" d="«canvas.lines(allLinks.filter[gate !== null && !drawnGates.contains(gate)].toList)»"/>
    «tree.paths»
    «FOR gate : Role.CLOCK_GATE.shapes»
      <g><title>«gate.name.tooltip.escaped»</title><path class="GATED_CLOCK" d="«canvas.lines(gate.name.links)»"/><path class="CLOCK_GATE" d="«canvas.outline(gate.box)»"/></g>
    «ENDFOR»
    </svg>
  '''

  def private legend() '''
    «FOR layer : CELL_LAYERS.reverseView.filter[key.isDrawn]»
      «toggle(layer.key.name, layer.value, layer.key.shapes.size)»
    «ENDFOR»
    «toggle("CLOCK_GATE", "Clock gates", Role.CLOCK_GATE.shapes.size)»
    «toggle("TREE_BUFFER", "Clock buffers", tree.bufferCount)»
    «toggle("TREE_WIRE", "Clock nets", tree.netCount)»
    «toggle("GATED_CLOCK", "Gated clock", allLinks.size - links(null).size)»
    «toggle("FREE_CLOCK", "Ungated clock", links(null).size)»
    «toggle("OBSTACLE", "Obstacles", Role.OBSTACLE.shapes.size)»
  '''

  def private toggle(String layer, String label, int count) '''
    «IF count > 0»
      <label><input type="checkbox" checked value="«layer»"><i class="key «layer»"></i>«label»<span>«count.fixed(0)»</span></label>
    «ENDIF»
  '''

  def private figures() '''
    <dl>
      «val die = drawing.die»
      <dt>Die</dt><dd>«(die.right - die.left).fixed(1)» × «(die.top - die.bottom).fixed(1)» µm</dd>
      «IF report.layout !== null»
        <dt>Cells added</dt><dd>«report.layout.addedCells.fixed(0)»</dd>
        <dt>Cells removed</dt><dd>«report.layout.removedCells.fixed(0)»</dd>
        <dt>Cells moved</dt><dd>«report.layout.movedCells.fixed(0)»</dd>
        <dt>Mean move</dt><dd>«report.layout.meanMoveUm.fixed(2)» µm</dd>
        <dt>Longest move</dt><dd>«report.layout.maxMoveUm.fixed(2)» µm</dd>
      «ENDIF»
    </dl>
    <p class="note">
      «IF !allLinks.empty»Thin straight lines join each clock driver to its sinks; they are not routes. Point at a gate to pick out its sinks.«ENDIF»
      «IF !tree.empty»Point at a buffer or a gate for its figures.«ENDIF»
      Double-click or Ctrl-scroll to zoom, and drag to pan.
      «IF Role.LOGIC.shapes.size > MOST_LOGIC_CELLS»The «Role.LOGIC.shapes.size.count("logic cell")» are not drawn.«ENDIF»</p>
    <button type="button" value="0.5" aria-label="Zoom in">+</button>
    <button type="button" value="2" aria-label="Zoom out">−</button>
    <button type="button">Show the whole die</button>
    «IF !tree.empty»<p><output></output></p>«ENDIF»
  '''

  def private String tooltip(String name) {
    val it = gatesByName.get(name)
    if (it === null) name
    else '''«name»: «registers.size.count("register")» when «condition»; saves «savingUw.power»'''
  }

  /** The more lines there are, the fainter each is, or they would hide the cells. */
  def private opacity(int lines) {
    Math.min(0.8, 4 / Math.sqrt(lines + 1)).fixed(2)
  }

  def private boolean isDrawn(Role role) {
    !role.shapes.empty && (role !== Role.LOGIC || role.shapes.size <= MOST_LOGIC_CELLS)
  }

  def private List<Drawing.Shape> shapes(Role role) {
    shapesByRole.getOrDefault(role, emptyList)
  }

  /** Those below a gate, or for null those below none. */
  def private List<Drawing.Link> links(String gate) {
    linksByGate.getOrDefault(gate, emptyList)
  }
}
