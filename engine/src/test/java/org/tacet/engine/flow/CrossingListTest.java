package org.tacet.engine.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tacet.engine.diagnostic.Progress;
import org.tacet.engine.report.Crossing;

class CrossingListTest {
  private static final String THREE_CLOCKS =
      """
      module top(input a, input b, input c, input pin, input d, output x, output y, output z);
        DFF_X1 in_a(.CK(a), .D(d), .Q(from_a));
        DFF_X1 in_c(.CK(c), .D(d), .Q(from_c));

        DFF_X1 s1(.CK(b), .D(from_a), .Q(n1));
        DFF_X1 s2(.CK(b), .D(n1), .Q(n2));
        DFF_X1 s3(.CK(b), .D(n2), .Q(x));

        AND2_X1 mix(.A(from_a), .B(from_c), .Y(both));
        DFF_X1 bare(.CK(b), .D(both), .Q(y));

        DFF_X1 p1(.CK(c), .D(pin), .Q(n3));
        DFF_X1 p2(.CK(c), .D(n3), .Q(z));
      endmodule
      """;

  @Test
  void findsEachSenderAndEachChain(@TempDir Path folder) {
    Bench bench = new Bench(folder, THREE_CLOCKS).domain("a").domain("b").domain("c");

    assertEquals(
        List.of(
            new Crossing("a", "b", List.of(List.of("s1", "s2", "s3")), List.of("bare")),
            new Crossing("c", "b", List.of(), List.of("bare")),
            new Crossing(null, "c", List.of(List.of("p1", "p2")), List.of())),
        new Engine().crossings(bench.plan(), Progress.NONE));
  }
}
