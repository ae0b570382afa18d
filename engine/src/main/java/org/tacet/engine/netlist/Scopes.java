package org.tacet.engine.netlist;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** The tree of module instances that a netlist was flattened from. */
public final class Scopes {
  /** The top module's scope. */
  public static final int TOP = 0;

  private final IntArrayList parents = IntArrayList.of(-1);
  private final List<String> names = new ArrayList<>(List.of(""));
  private final List<String> prefixes = new ArrayList<>(List.of(""));

  /** Adds a module instance, by its name within its parent. */
  public int add(int parent, String name) {
    parents.add(parent);
    names.add(name);
    prefixes.add(prefixes.get(parent) + name + "/");
    return parents.size() - 1;
  }

  public int count() {
    return parents.size();
  }

  /** The enclosing scope, which has a lower number; -1 for the top. */
  public int parent(int scope) {
    return parents.getInt(scope);
  }

  public String name(int scope) {
    return names.get(scope);
  }

  /** What stands before the names in a scope: nothing, or {@code core/alu/}. */
  public String prefix(int scope) {
    return prefixes.get(scope);
  }

  /** A module instance's name from the top, such as {@code core/alu}. */
  public String path(int scope) {
    return prefix(parent(scope)) + name(scope);
  }

  /** The innermost scope that holds both. */
  public int common(int first, int second) {
    int a = first;
    int b = second;
    while (a != b) {
      if (a > b) {
        a = parent(a);
      } else {
        b = parent(b);
      }
    }
    return a;
  }

  /** The module instances from the top down to a scope, and then a name within it. */
  public List<String> path(int scope, String name) {
    List<String> path = new ArrayList<>(List.of(name));
    for (int at = scope; at != TOP; at = parent(at)) {
      path.add(0, name(at));
    }
    return path;
  }
}
