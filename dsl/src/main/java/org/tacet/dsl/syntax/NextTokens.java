package org.tacet.dsl.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tacet.dsl.SpecLoader;

/**
 * What the grammar allows after the start of a spec, even one with mistakes further up.
 *
 * @param starts the keywords that would start another statement
 * @param continuations those that would go on with this one
 * @param blanks what else would go on with it
 * @param last the last keyword so far, or null
 */
public record NextTokens(
    List<Word> starts, List<Word> continuations, Set<Blank> blanks, @Nullable Word last) {
  /** A keyword, and the grammar rule that has it. */
  public record Word(String text, String rule) {}

  /** Something that the user fills in. */
  public enum Blank {
    NAME,
    PATH,
    UNIT
  }

  public static NextTokens after(String start) {
    return SpecLoader.language().getInstance(SyntaxExplainer.class).expectedAfter(start).next();
  }
}
