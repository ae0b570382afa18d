package org.tacet.dsl.generator

import org.tacet.engine.report.Drawing
import org.tacet.engine.report.Drawing.Role

import static extension org.tacet.dsl.generator.Text.*

/** The die with its cells and named obstacles, as an SVG that can also stand alone. */
package class Floorplan {
  static val LAYERS = (LayoutSection.CELL_LAYERS + #[Role.CLOCK_GATE -> "Clock gates", Role.OBSTACLE -> "Obstacles"]).toList

  def static String svg(Drawing drawing) {
    val canvas = new Canvas(drawing.die)
    val byRole = drawing.shapes.groupBy[role]
    val layers = LAYERS.filter [
      byRole.containsKey(key) && (key !== Role.LOGIC || byRole.get(key).size <= LayoutSection.MOST_LOGIC_CELLS)
    ].toList
    val width = drawing.die.right - drawing.die.left
    val height = drawing.die.top - drawing.die.bottom
    val pixelsHigh = Math.max(230, Math.min(640, Math.round(640 * height / width)))
    '''
      <svg xmlns="http://www.w3.org/2000/svg" class="floorplan" viewBox="0 0 860 «pixelsHigh»" role="img" aria-label="The floorplan">
      <style>
      «resource(Floorplan, "palette.css")»
      «resource(Floorplan, "floorplan.css")»
      </style>
      <rect class="ground" width="100%" height="100%"/>
      <svg overflow="visible" width="640" height="«pixelsHigh»" viewBox="«canvas.viewBox»">
      <path class="die" d="«canvas.outline(drawing.die)»"/>
      «FOR layer : layers»
        «val shapes = byRole.get(layer.key)»
        «val seam = if (LayoutSection.CELL_LAYERS.contains(layer)) canvas.seam(shapes.minBy[box.top - box.bottom])»
        <path class="«layer.key»«IF seam !== null» cells" stroke-width="«seam»«ENDIF»" d="«canvas.outlines(shapes)»"/>
      «ENDFOR»
      «FOR obstacle : byRole.getOrDefault(Role.OBSTACLE, emptyList)»
        <text class="name" «canvas.centre(obstacle.box)»>«obstacle.name.escaped»</text>
      «ENDFOR»
      </svg>
      <text x="664" y="22">Die: «width.fixed(1)» × «height.fixed(1)» µm</text>
      «FOR layer : layers.reverseView.indexed»
        «val y = 52 + 24 * layer.key»
        <path class="«layer.value.key»" d="M665 «y»v-11h11v11z"/><text x="686" y="«y»">«layer.value.value»</text>
      «ENDFOR»
      </svg>
    '''.withLineFeeds
  }
}
