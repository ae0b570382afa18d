package org.tacet.engine.placement;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.diagnostic.LayoutCode;
import org.tacet.engine.diagnostic.Place;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.format.TinyCells;
import org.tacet.engine.format.TinyLayouts;
import org.tacet.engine.format.lefdef.DefDesign;
import org.tacet.engine.geometry.Point;
import org.tacet.engine.geometry.Rect;
import org.tacet.engine.layout.Layout;
import org.tacet.engine.layout.Orientation;
import org.tacet.engine.netlist.Netlist;
import org.tacet.engine.netlist.Scopes;
import org.tacet.engine.plan.Located;
import org.tacet.engine.plan.Obstacle;

class LegaliserTest {
  private DefDesign design;
  private Netlist netlist;
  private Layout layout;

  private void given(int rows, int sites, String... components) {
    given(TinyLayouts.def(rows, sites, TinyLayouts.section("COMPONENTS", components)));
  }

  private void given(String def) {
    design = TinyLayouts.read(def);
    netlist = design.netlist().copy();
    layout = design.layout().copy();
  }

  private void add(String name, String type, double x, double y) {
    layout.suggest(TinyCells.add(netlist, Scopes.TOP, name, type), new Point(x, y));
  }

  private LegalisationResult legalise(Obstacle... obstacles) {
    LegalisationResult result =
        Legaliser.legalise(
            netlist, layout, design.netlist().instanceCount(), List.of(obstacles), Progress.NONE);
    Legality.check(netlist, design.layout(), layout, List.of(obstacles));
    return result;
  }

  private Point corner(String name) {
    Rect box = layout.box(TinyCells.instance(netlist, name));
    return new Point(box.left(), box.bottom());
  }

  private static Obstacle obstacle(
      Obstacle.Blocked what, double left, double bottom, double right, double top) {
    return new Obstacle(
        new Located<>("o", Place.of(Path.of("t.tacet"))),
        List.of(new Obstacle.Area(left, bottom, right, top)),
        Set.of(what));
  }

  @Test
  void anAddedCellTakesTheNearestFreeSiteAndOthersStay() {
    given(2, 20, "a AND + PLACED ( 50 100 ) S");
    add("new", "INV", 7.2, 14);
    assertEquals(0, legalise().movedCells());
    assertEquals(new Point(8, 10), corner("new"));
  }

  @Test
  void neighboursMakeRoomInADenseRow() {
    given(1, 9, "a AND + PLACED ( 10 0 ) N", "b AND + PLACED ( 50 0 ) N");
    add("new", "AND", 4.5, 5);
    LegalisationResult result = legalise();
    assertEquals(2, result.movedCells());
    assertEquals(1, result.maxMoveUm());
    assertEquals(new Point(3, 0), corner("new"));
  }

  @Test
  void aRemovedCellFreesItsSites() {
    given(1, 3, "a AND + PLACED ( 0 0 ) N");
    netlist.remove(0);
    add("new", "AND", 50, 50);
    legalise();
    assertEquals(new Point(0, 0), corner("new"));
  }

  @Test
  void abuttingObstaclesKeepOutWhatTheyName() {
    given(1, 30, "a INV + PLACED ( 20 0 ) N", "b INV + PLACED ( 120 0 ) N");
    add("new", "INV", 9, 5);
    legalise(
        obstacle(Obstacle.Blocked.BUFFERS, 0, 0, 10.5, 10),
        obstacle(Obstacle.Blocked.CELLS, 10.5, 0, 14, 10),
        obstacle(Obstacle.Blocked.WIRES, 0, 0, 30, 10));
    assertEquals(new Point(2, 0), corner("a"));
    assertEquals(new Point(14, 0), corner("b"));
    assertEquals(new Point(16, 0), corner("new"));
  }

  @Test
  void aCellThatWasAddedEarlierIsNotPushedOntoAnObstacle() {
    given(1, 13, "a INV + PLACED ( 0 0 ) N");
    Obstacle closed = obstacle(Obstacle.Blocked.BUFFERS, 0, 0, 10, 10);
    add("first", "INV", 11, 5);
    legalise(closed);
    int second = netlist.instanceCount();
    add("second", "INV", 12, 5);
    assertThrows(
        InputException.class,
        () -> Legaliser.legalise(netlist, layout, second, List.of(closed), Progress.NONE));
  }

  @Test
  void macrosHalosAndSoftBlockagesKeepAddedCellsOut() {
    given(
        TinyLayouts.def(
            2,
            30,
            TinyLayouts.section(
                    "COMPONENTS",
                    "m RAM + PLACED ( 0 0 ) N + HALO 0 0 20 0",
                    "a INV + PLACED ( 100 0 ) N")
                + TinyLayouts.section(
                    "BLOCKAGES", "PLACEMENT + PARTIAL 40 RECT ( 100 0 ) ( 150 200 )")));
    add("new", "INV", 4, 15);
    assertEquals(0, legalise().movedCells());
    assertEquals(new Point(15, 10), corner("new"));
  }

  @Test
  void nothingEntersAFence() {
    given(
        TinyLayouts.def(
            1,
            12,
            TinyLayouts.section("REGIONS", "island ( 0 0 ) ( 60 100 ) + TYPE FENCE")
                + TinyLayouts.section(
                    "COMPONENTS", "in INV + PLACED ( 0 0 ) N", "out INV + PLACED ( 55 0 ) N")));
    legalise();
    assertEquals(new Point(0, 0), corner("in"));
    assertEquals(new Point(6, 0), corner("out"));
  }

  @Test
  void overlappingCellsSpreadAroundTheirPlace() {
    given(
        1,
        30,
        "a INV + PLACED ( 101 3 ) N",
        "b INV + PLACED ( 102 3 ) E",
        "c INV + PLACED ( 103 3 ) FS");
    legalise();
    assertEquals(
        List.of(8.0, 10.0, 12.0), Stream.of("a", "b", "c").map(name -> corner(name).x()).toList());
  }

  @Test
  void anUnplacedCellGoesNearWhatItIsConnectedTo() {
    given(
        TinyLayouts.def(
            4,
            40,
            TinyLayouts.section("COMPONENTS", "a INV + FIXED ( 0 0 ) N", "b INV + UNPLACED")
                + TinyLayouts.section("NETS", "n ( a Y ) ( b A )")));
    legalise();
    assertEquals(new Point(2, 0), corner("b"));
  }

  @Test
  void aTallCellTakesTwoRowsAndTheCellsUnderItMove() {
    given(2, 8, "a INV + PLACED ( 30 0 ) N", "b INV + PLACED ( 30 100 ) FS");
    add("new", "DFF", 3, 12);
    assertEquals(2, legalise().movedCells());
    assertEquals(new Point(0, 0), corner("new"));
  }

  @Test
  void aCellStaysWithinOneOfTheRowsAtItsHeight() {
    given(
        TinyLayouts.def(
            1, 5, "ROW far unit 75 0 N DO 5 BY 1 ;\n" + TinyLayouts.section("COMPONENTS")));
    add("new", "AND", 7, 5);
    legalise();
    assertEquals(new Point(7.5, 0), corner("new"));
  }

  @Test
  void fillersGiveWayAndTheGapIsRefilled() {
    given(
        1,
        9,
        "f FILL4 + PLACED ( 0 0 ) N",
        "g FILL4 + PLACED ( 40 0 ) N",
        "t TAP + PLACED ( 80 0 ) N");
    add("new", "INV", 2, 5);
    LegalisationResult result = legalise();
    assertEquals(1, result.fillersRemoved());
    assertEquals(2, result.fillersAdded());
    String written = TinyLayouts.write(design, netlist, layout);
    assertTrue(written.contains("COMPONENTS 5 ;\n- g FILL4"), written);
    assertTrue(written.contains("tacet_fill_2 FILL1 + PLACED ( 30 0 ) N"), written);
  }

  @Test
  void noRoomAndNoRowsAreErrors() {
    given(1, 4, "a AND + PLACED ( 0 0 ) N");
    add("new", "INV", 0, 0);
    assertEquals(
        LayoutCode.NO_ROOM, assertThrows(InputException.class, this::legalise).diagnostic().code());
    given(0, 0, "a AND + PLACED ( 0 0 ) N");
    assertEquals(
        LayoutCode.NO_ROWS, assertThrows(InputException.class, this::legalise).diagnostic().code());
    given(2, 20, "m RAM");
    assertEquals(
        LayoutCode.CANNOT_PLACE,
        assertThrows(InputException.class, this::legalise).diagnostic().code());
  }

  @Property(tries = 300, seed = "21")
  void theResultIsAlwaysLegalAndStaysAsItIs(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> components = new ArrayList<>();
    components.add("m RAM + FIXED ( " + random.nextInt(300) + " " + random.nextInt(600) + " ) E");
    List<String> types = List.of("INV", "INV", "INV", "AND", "AND", "AND", "FILL1", "FILL4", "TAP");
    int grid = random.nextBoolean() ? 10 : 1;
    for (int k = random.nextInt(70); k > 0; k--) {
      int x = random.nextInt(420 / grid) * grid;
      int y = random.nextInt(800 / (grid * grid)) * grid * grid;
      String type = k % 25 == 0 ? "DFF" : types.get(random.nextInt(types.size()));
      Orientation turned = List.of(Orientation.values()).get(random.nextInt(8));
      components.add(
          "c"
              + k
              + " "
              + type
              + (k % 17 == 0 ? "" : " + PLACED ( " + x + " " + y + " ) " + turned));
    }
    components.removeIf(entry -> entry.matches("c\\d+ (FILL.|TAP)"));
    given(8, 40, components.toArray(String[]::new));
    for (int k = random.nextInt(8); k > 0; k--) {
      add("new" + k, k == 5 ? "DFF" : "AND", random.nextInt(50) - 5, random.nextInt(90) - 5);
    }
    double x = random.nextDouble() * 30;
    double y = random.nextDouble() * 60;
    Obstacle[] obstacles = {
      obstacle(Obstacle.Blocked.CELLS, x, y, x + 4, y + 12),
      obstacle(Obstacle.Blocked.BUFFERS, x + 4, y, x + 9, y + 15)
    };
    legalise(obstacles);
    String written = TinyLayouts.write(design, netlist, layout);
    given(written);
    assertEquals(0, legalise(obstacles).movedCells());
    assertEquals(written, TinyLayouts.write(design, netlist, layout));
  }
}
