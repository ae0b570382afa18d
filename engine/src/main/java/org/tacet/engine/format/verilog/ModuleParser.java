package org.tacet.engine.format.verilog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tacet.engine.diagnostic.Diagnostic;
import org.tacet.engine.diagnostic.FileCode;
import org.tacet.engine.diagnostic.InputException;
import org.tacet.engine.format.SourceText;
import org.tacet.engine.library.Direction;

/**
 * Outlines the modules of a file: their declarations, and where their instances and assignments
 * are. What it cannot read is noted on its module, since cell models and test benches may share a
 * file with the netlist.
 */
final class ModuleParser {
  private static final Set<String> NET_TYPES =
      Set.of("wire", "tri", "uwire", "reg", "logic", "supply0", "supply1");
  private static final Map<String, Direction> DIRECTIONS =
      Map.of("input", Direction.INPUT, "output", Direction.OUTPUT, "inout", Direction.INOUT);
  private static final Set<String> BLOCKS = Set.of("function", "task", "generate", "specify");

  /** What stands before the names in a declaration. */
  private record Type(
      @Nullable Direction direction, String net, boolean signed, Signal.@Nullable Range range) {}

  private final SourceText source;
  private final Lexer lexer;
  private final Definition module;
  private final Map<String, String> typeNames = new HashMap<>();

  private ModuleParser(Lexer lexer, Definition module) {
    this.source = module.source;
    this.lexer = lexer;
    this.module = module;
  }

  static List<Definition> parse(SourceText source) {
    List<Definition> modules = new ArrayList<>();
    Lexer lexer = new Lexer(source, 0);
    while (lexer.kind() != Lexer.Kind.END) {
      if (lexer.accept(';')) {
        continue;
      }
      int start = lexer.attributesStart();
      int keyword = lexer.start();
      boolean primitive = lexer.accept("primitive");
      if (!primitive && !lexer.accept("module") && !lexer.accept("macromodule")) {
        throw lexer.expected("'module'");
      }
      int nameStart = lexer.start();
      String name = lexer.name();
      Definition module =
          new Definition(source, name, start, keyword, nameStart, lexer.previousEnd());
      if (primitive) {
        module.problem =
            source.error(FileCode.UNSUPPORTED, keyword, "'" + name + "' is a primitive");
      }
      new ModuleParser(lexer, module).body(primitive ? "endprimitive" : "endmodule");
      modules.add(module);
    }
    return modules;
  }

  private void body(String closer) {
    attempt(this::header, closer);
    while (!lexer.is(closer)) {
      if (lexer.kind() == Lexer.Kind.END || lexer.is("module")) {
        throw lexer.expected("the '" + closer + "' of '" + module.name + "'");
      }
      attempt(this::statement, closer);
    }
    module.bodyEnd = lexer.attributesStart();
    lexer.next();
    if (lexer.accept(':')) {
      lexer.name();
    }
    module.end = lexer.previousEnd();
  }

  private void attempt(Runnable part, String closer) {
    try {
      part.run();
    } catch (InputException e) {
      if (lexer.kind() == Lexer.Kind.END || lexer.isBroken()) {
        throw e;
      }
      note(e);
      while (lexer.kind() != Lexer.Kind.END
          && !lexer.is(closer)
          && !lexer.is("module")
          && !lexer.accept(';')) {
        lexer.next();
      }
    }
  }

  private void note(InputException problem) {
    if (module.problem == null) {
      module.problem = problem;
    }
  }

  private void header() {
    if (lexer.accept('#')) {
      lexer.expect('(');
      if (!lexer.is(')')) {
        parameters();
      }
      lexer.expect(')');
    }
    module.hasPortList = lexer.accept('(');
    if (module.hasPortList && !lexer.is(')')) {
      module.ansi = DIRECTIONS.containsKey(lexer.text());
      if (module.ansi) {
        ansiPorts();
      } else {
        listedPorts();
      }
    }
    module.portsEnd = lexer.previousEnd();
    if (module.hasPortList) {
      lexer.expect(')');
    }
    lexer.expect(';');
    module.headerEnd = lexer.previousEnd();
  }

  private void ansiPorts() {
    Type type = type();
    do {
      type = DIRECTIONS.containsKey(lexer.text()) ? type() : type;
      int offset = lexer.start();
      module.ports.add(new Definition.HeaderPort(declare(type).name, offset, -1));
    } while (lexer.accept(','));
  }

  private void listedPorts() {
    do {
      int offset = lexer.start();
      boolean renamed = lexer.accept('.');
      String name = lexer.name();
      int expression = -1;
      if (renamed) {
        lexer.expect('(');
        expression = lexer.start();
        lexer.skipExpression();
        lexer.expect(')');
      }
      module.ports.add(new Definition.HeaderPort(name, offset, expression));
    } while (lexer.accept(','));
  }

  private void statement() {
    String word = lexer.kind() == Lexer.Kind.WORD ? lexer.text() : "";
    if (NET_TYPES.contains(word) || DIRECTIONS.containsKey(word)) {
      declaration();
    } else if (lexer.accept("assign")) {
      assignments();
    } else if (word.equals("parameter") || word.equals("localparam") || word.equals("specparam")) {
      parameters();
      lexer.expect(';');
    } else if (BLOCKS.contains(word)) {
      if (!word.equals("specify")) {
        note(behavioural(word));
      }
      while (lexer.kind() != Lexer.Kind.END && !lexer.accept("end" + word)) {
        lexer.next();
      }
    } else if (Names.BEHAVIOURAL.contains(word)) {
      throw behavioural(word);
    } else if (!lexer.accept(';')) {
      instances();
    }
  }

  private InputException behavioural(String word) {
    return lexer.error(
        FileCode.UNSUPPORTED,
        "module '" + module.name + "' uses '" + word + "', which is not part of a mapped netlist");
  }

  private Type type() {
    Direction direction = DIRECTIONS.get(lexer.text());
    if (direction != null) {
      lexer.next();
    }
    String net = NET_TYPES.contains(lexer.text()) ? lexer.name() : "";
    if (lexer.kind() == Lexer.Kind.WORD && Names.BEHAVIOURAL.contains(lexer.text())) {
      throw behavioural(lexer.text());
    }
    if (!lexer.accept("scalared")) {
      lexer.accept("vectored");
    }
    boolean signed = lexer.accept("signed");
    Signal.Range range = null;
    if (lexer.accept('[')) {
      int left = Numbers.constant(lexer, module);
      lexer.expect(':');
      range = new Signal.Range(left, Numbers.constant(lexer, module));
      lexer.expect(']');
    }
    skipDelay();
    return new Type(direction, net, signed, range);
  }

  private void declaration() {
    int start = lexer.attributesStart();
    int before = module.signals.size();
    Type type = type();
    boolean plain = type.direction() == null && !type.net().startsWith("supply");
    Signal signal;
    do {
      int left = lexer.start();
      signal = declare(type);
      if (lexer.is('=') && (type.net().equals("reg") || type.net().equals("logic"))) {
        throw behavioural(type.net());
      }
      if (lexer.accept('=')) {
        module.assignments.add(new Definition.Assignment(left, lexer.start()));
        lexer.skipExpression();
        plain = false;
      }
      plain &= !lexer.is(',');
    } while (lexer.accept(','));
    lexer.expect(';');
    boolean alone = plain && module.signals.size() > before;
    signal.declarationStart = start;
    signal.declarationEnd = alone ? lexer.previousEnd() : 0;
  }

  private Signal declare(Type type) {
    int offset = lexer.start();
    Signal signal = module.declare(lexer.name(), type.range(), offset);
    if (lexer.is('[')) {
      throw lexer.error(FileCode.UNSUPPORTED, "'" + signal.name + "' is an array of nets");
    }
    if (type.direction() != null) {
      if (signal.direction != null && signal.direction != type.direction()) {
        throw source.error(
            FileCode.INCONSISTENT, offset, "port '" + signal.name + "' has two directions");
      }
      signal.direction = type.direction();
    }
    signal.signed |= type.signed();
    signal.declarationEnd = 0;
    if (type.net().startsWith("supply")) {
      signal.supply = true;
      module.supplies.add(
          new Definition.Supply(signal, type.net().endsWith("0") ? Value.ZERO : Value.ONE));
    }
    return signal;
  }

  private void assignments() {
    if (lexer.is('(')) {
      throw lexer.error(FileCode.UNSUPPORTED, "an assignment with a drive strength is not read");
    }
    skipDelay();
    do {
      int left = lexer.start();
      while (!lexer.accept('=')) {
        if (lexer.kind() == Lexer.Kind.END || lexer.is(';') || lexer.is("endmodule")) {
          throw lexer.expected("'='");
        }
        lexer.next();
      }
      module.assignments.add(new Definition.Assignment(left, lexer.start()));
      lexer.skipExpression();
    } while (lexer.accept(','));
    lexer.expect(';');
  }

  /** Only whole numbers are remembered, since nothing else can bound a bus. */
  private void parameters() {
    do {
      String name = "";
      while (!lexer.accept('=')) {
        if (lexer.kind() == Lexer.Kind.END || lexer.is(';') || lexer.is("endmodule")) {
          throw lexer.expected("'='");
        }
        name = lexer.text();
        lexer.next();
      }
      Lexer value = new Lexer(source, lexer.start());
      lexer.skipExpression();
      try {
        int number = Numbers.constant(value, module);
        if (value.start() == lexer.start()) {
          module.parameters.put(name, number);
        }
      } catch (InputException notWhole) {
        module.parameters.remove(name);
      }
    } while (lexer.accept(','));
  }

  /** Passes a delay, or an instance's parameters. */
  private boolean skipDelay() {
    if (!lexer.accept('#')) {
      return false;
    }
    if (lexer.is('(')) {
      lexer.skipList();
    } else if (lexer.isName() || lexer.kind() == Lexer.Kind.NUMBER) {
      lexer.next();
    } else {
      throw lexer.expected("a value");
    }
    return true;
  }

  private void instances() {
    if (!lexer.isName()) {
      throw lexer.expected("a declaration, an assignment or an instance");
    }
    int start = lexer.attributesStart();
    int typeStart = lexer.start();
    String type = typeNames.computeIfAbsent(lexer.name(), Function.identity());
    Instantiation.Statement statement =
        new Instantiation.Statement(type, start, typeStart, lexer.previousEnd());
    statement.hasParameters = skipDelay();
    do {
      int nameStart = lexer.start();
      String name = lexer.name();
      if (lexer.is('[')) {
        throw new InputException(
            Diagnostic.of(
                    FileCode.UNSUPPORTED,
                    source.place(nameStart),
                    "'" + name + "' is an array of instances")
                .withRemedy("Write each instance by itself, as Yosys's write_verilog does."));
      }
      int open = lexer.start();
      lexer.skipList();
      statement.instances.add(
          new Instantiation(statement, name, nameStart, open, lexer.previousEnd()));
    } while (lexer.accept(','));
    lexer.expect(';');
    statement.end = lexer.previousEnd();
    module.instances.addAll(statement.instances);
  }
}
