package org.tacet.engine.diagnostic;

/** A kind of diagnostic. Its id never changes meaning. */
public interface Code {
  /** The catalogue's text on this kind. */
  Entry entry();

  default String id() {
    return entry().id();
  }

  /**
   * One entry of the catalogue.
   *
   * @param meaning what is wrong and why it matters, in whole sentences
   * @param remedy what to do, where a diagnostic has nothing more specific to say
   */
  record Entry(String id, Severity severity, String title, String meaning, String remedy) {}
}
