package org.tacet.engine.netlist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "*,a,true",
    "a*b*c,aXbXbXc,true",
    "a*b,aXbX,false",
    "r?,r12,false",
    "count[3],count[3],true",
    "count[3],count3,false",
    "u.r*,u/r1,true",
    "u/r,u.r,true",
    "count,count[3],true",
    "coun,count[3],false"
  })
  void matches(String pattern, String name, boolean expected) {
    assertEquals(expected, new Glob(pattern).matchesBitOrBus(name));
  }
}
